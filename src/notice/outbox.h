/*
 * Mail that has been committed but not yet handed to the MTA. Each transaction adds one file to
 * state/outbox/, with any number of parcels in it.
 */

#ifndef LL_NOTICE_OUTBOX_H
#define LL_NOTICE_OUTBOX_H

#include "list/transaction.h"
#include "mail/transport.h"

/*
 * Starts a parcel, whose bounces go to list-return-TAG. If the tag is a number, each recipient
 * gets a return address of their own.
 */
struct output *outbox_begin(struct transaction *txn, struct slice message, const char *tag);
void outbox_add_recipient(struct output *parcel, struct slice address);
void outbox_end(struct output *parcel);

/* Adds a parcel for the subscribers who have the wanted flags and none of the unwanted ones. */
struct audience {
    size_t reached;
    size_t digest_readers; /* who get mail, whether or not they were reached */
};
struct audience outbox_broadcast(struct transaction *txn, struct slice message, int64_t number,
                                 unsigned wanted, unsigned unwanted);

struct transport outbox_transport(const struct list *list);

/* Sends all that waits. Returns false, after a warning, if the MTA cannot take mail now. */
bool outbox_flush(struct list *list);

#endif
