/* Running a message's worth of commands. */

#ifndef LL_COMMAND_RUN_H
#define LL_COMMAND_RUN_H

#include "actions/actor.h"
#include "actions/enrol.h"
#include "base/slice.h"
#include "command/script.h"
#include "list/list.h"

/* The slow part, which needs no lock: making the secrets of those whom the script subscribes. */
struct stock run_prepare(struct list *list, const struct script *script);

struct results {
    struct slice lines; /* for the reply */
    bool has_approved;  /* so moderation_resume must follow the commit */
};

/* Runs a script in the transaction. */
struct results run_script(struct list *list, const struct actor *actor, const struct script *script,
                          struct stock stock);

#endif
