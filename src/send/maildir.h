/* The maildir: transport. */

#ifndef LL_SEND_MAILDIR_H
#define LL_SEND_MAILDIR_H

#include "send/parcel.h"
#include "send/transport.h"

enum sent maildir_send(struct transport *transport, const struct parcel *parcel);

/* A unique name for a new file in a Maildir. */
const char *maildir_name(void);

#endif
