/* Mailboxes in one file, in the form mboxrd (RFC 4155). */

#ifndef LL_MAIL_MBOX_H
#define LL_MAIL_MBOX_H

#include <time.h>

#include "base/output.h"
#include "base/slice.h"

/* What follows the From_ line: the message, escaped, and an empty line. */
void mbox_add_lines(stralloc *to, struct slice message);

void mbox_add(struct output *out, struct slice message, time_t when);

/* Takes a message off *rest, which starts with a From_ line. Returns false if it does not. */
bool mbox_next(struct slice *rest, struct slice *message, time_t *when);

#endif
