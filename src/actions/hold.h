/*
 * Holding a message until someone answers to a secret address. What is held is a record, named by
 * a token: the message and its continuation. Going on with it is running that continuation, with
 * one more variable that says who agreed.
 */

#ifndef LL_ACTIONS_HOLD_H
#define LL_ACTIONS_HOLD_H

#include "base/slice.h"
#include "chain/continuation.h"
#include "list/list.h"
#include "list/state.h"

struct pending {
    const char *author; /* "" if there is none */
    struct slice message;
    struct continuation continuation;
};

/* Returns the token, or NULL if the folder has no room. The record starts with the given fields. */
const char *hold_store(struct list *list, enum state folder, const struct pending *pending,
                       const char *fields);

struct held {
    const char *path;
    struct slice record;
    struct pending pending;
    bool is_released; /* someone has agreed, and it is only waiting out a temporary failure */
};

/* What a token stands for, if anything. It may be any text. */
bool hold_find(const struct list *list, enum state folder, const char *token, struct held *held);

/* Notes that someone has agreed. */
void hold_release(struct list *list, struct held *held, const char *by);

/*
 * Commits and runs the continuation. If that defers, returns false. Else it begins another
 * transaction, in which the message is removed.
 */
bool hold_resume(struct list *list, const struct held *held);

#endif
