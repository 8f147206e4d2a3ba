/*
 * A signature shows who wrote a text, not that they meant it for this list's admin address: a
 * signed post may quote a stranger's "> unsubscribe ...".
 */

#ifndef LL_COMMAND_INTENT_H
#define LL_COMMAND_INTENT_H

#include "command/script.h"
#include "list/list.h"

/* Why a signed request must not be run, as a phrase; or NULL. "to" has its signed To: addresses. */
const char *intent_objection(const struct list *list, const char *admin, const char *to,
                             const struct script *script);

#endif
