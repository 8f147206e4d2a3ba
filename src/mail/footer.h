/* Putting a footer where the reader of a message looks. */

#ifndef LL_MAIL_FOOTER_H
#define LL_MAIL_FOOTER_H

#include "base/slice.h"
#include "mail/message.h"

/*
 * The message with the footer, which is UTF-8, at the end of its text: in each alternative, and in
 * that text's own charset and encoding. Every part still decodes to its old bytes, plus the footer.
 * Where that cannot be done, the footer is a part of its own. Signed and encrypted mail gets none.
 */
struct slice footer_add(const struct message *message, struct slice footer);

#endif
