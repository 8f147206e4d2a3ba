/*
 * Mail that has been committed but not yet handed to the MTA. Each transaction adds one file to
 * state/outbox/, with any number of parcels in it.
 *
 * A parcel is its kind and sender, and the message, as two netstrings; then the recipients as
 * "Taddress\0"; then a NUL. When a batch has gone, the T of its last recipient is overwritten with
 * a D: a write of one byte, which no crash can tear.
 */

#ifndef LL_SEND_OUTBOX_H
#define LL_SEND_OUTBOX_H

#include "base/slice.h"
#include "list/list.h"

enum parcel_kind {
    PARCEL_FIXED = 'F', /* one return address for all */
    PARCEL_VERP = 'V',  /* one for each recipient; any other letter is read as this */
};

/*
 * Adds a parcel, whose bounces go to list-return-TAG. If the tag is a number, each recipient
 * gets a return address of their own.
 */
void outbox_add(struct list *list, struct slice message, const char *tag,
                const struct slice *recipients, size_t count);

struct audience {
    size_t reached;
    size_t digest_readers; /* whether or not they were reached */
};

/* Adds the message for all who get single posts; or, with FLAG_DIGEST, for all who get digests. */
struct audience outbox_broadcast(struct list *list, struct slice message, int64_t number,
                                 unsigned flags);

/* Whether this transaction has added anything. */
bool outbox_is_used(const struct list *list);

#endif
