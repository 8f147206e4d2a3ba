/*
 * Taking back the changes of one transaction. Each goes through the action that would make it
 * directly, in the name of whoever undoes, so undoing can do nothing that they could not.
 */

#ifndef LL_ACTIONS_UNDO_H
#define LL_ACTIONS_UNDO_H

#include "actions/member.h"
#include "actions/outcome.h"

struct undo_listener {
    /* Is told of each thing, such as "subscribe bob@example.org", and of what came of it. */
    void (*hear)(void *context, const char *what, struct outcome outcome);
    void *context;
};

struct outcome undo_run(struct batch *batch, const char *id, struct undo_listener listener);

#endif
