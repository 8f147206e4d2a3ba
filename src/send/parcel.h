/* A message with its envelope. */

#ifndef LL_SEND_PARCEL_H
#define LL_SEND_PARCEL_H

#include "base/slice.h"

struct parcel {
    struct slice message;
    struct slice sender;
    struct slice recipients; /* each as T, the address and a NUL */
    bool verp;               /* each recipient gets their own sender; see verp.h */
};

/* A list of one recipient; and taking an address off a list. */
struct slice parcel_recipient(struct slice address);
bool parcel_next_recipient(struct slice *recipients, struct slice *address);

/* The parcel with only those of its first recipients who can go in one call, so many at most. */
struct parcel parcel_batch(const struct parcel *parcel, size_t most);

/* The sender as qmail and QMQP take it: "-@[]" asks the MTA for VERP. */
const char *parcel_qmail_sender(const struct parcel *parcel);

#endif
