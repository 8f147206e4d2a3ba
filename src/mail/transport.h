/* Handing mail to an MTA. Failure is an answer here, never a reason to exit. */

#ifndef LL_MAIL_TRANSPORT_H
#define LL_MAIL_TRANSPORT_H

#include "base/slice.h"

struct parcel {
    struct slice message;
    struct slice sender;
    bool verp;               /* each recipient gets their own sender; see verp.h */
    struct slice recipients; /* each as T, the address and a NUL */
    bool all_short;          /* none is too long for VERP, which saves looking */
};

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

/* A list of one recipient; and taking an address off a list. */
struct slice transport_recipient(struct slice address);
bool transport_next_recipient(struct slice *recipients, struct slice *address);

/* The kinds that have a file of their own. Each sends to all the parcel's recipients. */
enum sent qmqp_send(struct transport *transport, const struct parcel *parcel);
enum sent maildir_send(struct transport *transport, const struct parcel *parcel);

/* The sender as qmail and QMQP take it: "-@[]" asks the MTA for VERP. */
const char *transport_qmail_sender(const struct parcel *parcel);

/* A unique name for a new file in a Maildir. */
const char *maildir_name(void);

#endif
