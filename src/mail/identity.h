/* What makes two messages the same post, although they came by different routes. */

#ifndef LL_MAIL_IDENTITY_H
#define LL_MAIL_IDENTITY_H

#include "base/slice.h"
#include "mail/message.h"

/*
 * A keyed digest of the Message-ID:, or failing that the Date:, with the author, the subject and
 * what each part decodes to. NULL for a message that has neither field.
 */
const char *identity_of(const struct message *message, struct slice key);

#endif
