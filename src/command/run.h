/* Running a message's worth of commands. */

#ifndef LL_COMMAND_RUN_H
#define LL_COMMAND_RUN_H

#include "actions/actor.h"
#include "base/slice.h"
#include "command/script.h"
#include "list/list.h"

/* Runs a script in the transaction, and returns the results as lines for the reply. */
struct slice run_script(struct list *list, const struct actor *actor, const struct script *script);

#endif
