/* Variable envelope return paths: a bounce comes back to an address that names its recipient. */

#ifndef LL_SEND_VERP_H
#define LL_SEND_VERP_H

#include "base/slice.h"

/*
 * For the sender list-return-7@example.com and the recipient bob@example.org, this gives
 * list-return-7-bob=example.org@example.com. Where that local part would pass 64 bytes, it gives
 * the short form list-return-HASH@example.com.
 */
const char *verp_sender(struct slice sender, struct slice recipient);

/* The longest recipient that needs no short form. */
size_t verp_room(struct slice sender);

const char *verp_hash(struct slice recipient);

/* The recipient named by "bob=example.org", or NULL. */
const char *verp_recipient(struct slice encoded);

#endif
