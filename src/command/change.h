/* The commands subscribe, unsubscribe and subchange. */

#ifndef LL_COMMAND_CHANGE_H
#define LL_COMMAND_CHANGE_H

#include "command/script.h"
#include "command/session.h"

void change_run(struct session *session, const struct item *item);

/* Whether an item of any kind is a well-formed command that would change something. */
bool change_is_meant(const struct item *item);

/* The address to which an item would send a welcome, if it is new; or NULL. */
const char *change_welcomes(const struct item *item);

#endif
