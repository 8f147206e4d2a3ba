/* The ways in which mail leaves. */

#ifndef LL_SEND_TRANSPORT_H
#define LL_SEND_TRANSPORT_H

#include "base/slice.h"
#include "list/list.h"
#include "send/handover.h"
#include "send/parcel.h"

struct transport {
    const struct transport_kind *kind;
    const char *argument; /* a program, a directory or relays */
    void *state;          /* what its kind keeps between batches */
};

/* From a value of mail.transport. A relative Maildir lies under "base". */
struct transport transport_choose(const char *setting, const char *base);
struct transport transport_of(const struct list *list);

/* Why the transport cannot work, as far as that shows without sending anything; or NULL. */
const char *transport_check(const struct transport *transport);

/* As many of the parcel's first recipients as can go in one call, and at most so many. */
struct slice transport_batch(const struct transport *transport, const struct parcel *parcel,
                             size_t most, size_t *count);

/* Sends a parcel whose recipients are such a batch. */
struct handover transport_send(struct transport *transport, struct parcel batch);

void transport_close(struct transport *transport);

#endif
