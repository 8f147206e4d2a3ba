/*
 * Holding a message until someone answers to a secret address. What is held is a record, named by
 * a token: the message and its continuation. Going on with it is running that continuation, with
 * one more variable that says who agreed.
 */

#ifndef LL_ACTIONS_HOLD_H
#define LL_ACTIONS_HOLD_H

#include "actions/room.h"
#include "base/slice.h"
#include "chain/continuation.h"
#include "list/list.h"
#include "list/state.h"

struct pending {
    const char *fields; /* lines to start the record with */
    const char *author; /* "" if there is none */
    struct slice message;
    struct continuation continuation;
};

/* Before the lock, for a message that may be large: see draft.h. */
void hold_prepare(const struct list *list, const struct pending *pending);

/* Returns false if the folder has no room. See room.h for the last two. */
bool hold_store(struct list *list, enum state folder, const char *token,
                const struct pending *pending, enum standing standing, enum news news);

struct held {
    enum state folder;
    const char *token, *path;
    struct slice record;
    struct pending pending;
    const char *released; /* who has agreed, if it is only waiting to be resumed; else NULL */
};

/* What a token stands for, if anything. It may be any text. */
bool hold_find(const struct list *list, enum state folder, const char *token, struct held *held);

/* Notes that someone has agreed, in answer to the list's "cause". */
void hold_release(struct list *list, const struct held *held, const char *by);

/*
 * After the commit: runs the continuation of a released message, if that is still there, and
 * removes it. Returns false if it is deferred, and was released less than a day ago.
 */
bool hold_resume(struct list *list, enum state folder, const char *token);

/* The same for all that was released for this cause; or, with none, over an hour ago. */
bool hold_resume_all(struct list *list, enum state folder, const char *cause);

#endif
