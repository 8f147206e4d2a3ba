/* The commands approve, reject and discard. */

#ifndef LL_COMMAND_DECIDING_H
#define LL_COMMAND_DECIDING_H

#include "base/slice.h"
#include "command/script.h"
#include "command/session.h"

/* Of a line that is no command: whether it has just IDs; whether it was meant as a decision. */
bool deciding_is_only_ids(struct slice line);
bool deciding_is_attempt(struct slice line);

void deciding_run(struct session *session, const struct item *item);

bool deciding_fits_ids(struct slice arguments);
bool deciding_fits_reason(struct slice arguments);
bool deciding_fits_discard(struct slice arguments);

#endif
