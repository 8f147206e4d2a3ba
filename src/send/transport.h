/* Handing mail to an MTA. Failure is an answer here, never a reason to exit. */

#ifndef LL_SEND_TRANSPORT_H
#define LL_SEND_TRANSPORT_H

#include "send/parcel.h"

enum sent { SENT, SENT_NOT_NOW, SENT_NEVER };

struct transport {
    const struct transport_kind *kind;
    const char *argument; /* a program, a directory or relays */
    const char *problem;  /* why the last call failed */
};

/* From a value of mail.transport. A relative Maildir lies under "base". */
struct transport transport_choose(const char *setting, const char *base);

/* Why the transport cannot work, as far as that shows without sending anything; or NULL. */
const char *transport_check(const struct transport *transport);

/* Sends to as many recipients as go in one batch, and on success takes them off the parcel. */
enum sent transport_send(struct transport *transport, struct parcel *parcel);

#endif
