/* The maildir: transport. */

#ifndef LL_SEND_MAILDIR_H
#define LL_SEND_MAILDIR_H

#include "send/handover.h"
#include "send/parcel.h"

struct handover maildir_send(const char *dir, void **state, const struct parcel *batch);

/* Why mail cannot be put there, or NULL. */
const char *maildir_check(const char *dir);

/* A unique name for a new file in a Maildir. */
const char *maildir_name(void);

#endif
