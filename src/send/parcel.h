/* A message with its envelope. */

#ifndef LL_SEND_PARCEL_H
#define LL_SEND_PARCEL_H

#include "base/slice.h"

struct list;

/* What oneclick.h needs to make each recipient's own fields. */
struct personal {
    struct list *list;
    const char *url, *mailto, *line_end;
};

struct parcel {
    struct slice message;
    struct slice sender;
    struct slice recipients;   /* each as a mark, the address and a NUL */
    bool verp;                 /* each recipient gets their own sender; see verp.h */
    struct personal *personal; /* NULL if all get the same message */
};

/* The mark of one who is still to get the message. It is also what qmail-queue expects there. */
enum { MARK_WAITING = 'T' };

/* A list of one recipient; and taking an address off a list, unless it has another mark. */
struct slice parcel_recipient(struct slice address);
bool parcel_next_recipient(struct slice *recipients, struct slice *address);

/* The sender for a copy that goes to just this recipient. */
const char *parcel_sender_for(const struct parcel *parcel, struct slice recipient);

/* Whether the MTA can make this recipient's mail. If not, they need a copy of their own. */
bool parcel_can_share(const struct parcel *parcel, struct slice recipient);

/* The sender as qmail and QMQP take it: "-@[]" asks the MTA for VERP. */
const char *parcel_qmail_sender(const struct parcel *parcel);

#endif
