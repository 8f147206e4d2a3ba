/*
 * Mail that has been committed but not yet handed to the MTA. Each transaction adds one file to
 * the outbox; spool.h has its format. Its name is the transaction's id, which starts with the
 * time, then a dot and the list's "cause" if there is one.
 */

#ifndef LL_SEND_OUTBOX_H
#define LL_SEND_OUTBOX_H

#include <time.h>

#include "base/map.h"
#include "base/slice.h"
#include "list/list.h"

/*
 * Adds a parcel, whose bounces go to list-return-TAG. If the tag is a number, each recipient
 * gets a return address of their own.
 */
void outbox_add(struct list *list, struct slice message, const char *tag,
                const struct slice *recipients, size_t count);

/* Before the lock, for a large message that will be the transaction's first: see draft.h. */
void outbox_prepare(const struct list *list, struct slice message, const char *tag);

struct audience {
    size_t reached;
    size_t digest_readers; /* whether or not they were reached */
};

/*
 * Adds the message for all who get single posts; or, with FLAG_DIGEST, for all who get digests.
 * "spared" gives for some keys, as letters, the flags with which they want no copy.
 */
struct audience outbox_broadcast(struct list *list, struct slice message, int64_t number,
                                 unsigned flags, const struct map *spared);

/* Whether this transaction has added anything. */
bool outbox_is_used(const struct list *list);

/* What a file's name says. */
bool outbox_has_cause(const char *name, const char *cause);
time_t outbox_age(const struct list *list, const char *name);

#endif
