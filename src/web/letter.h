/* A message on a page: its text, with quotes and links told apart, and its attachments. */

#ifndef LL_WEB_LETTER_H
#define LL_WEB_LETTER_H

#include <stdint.h>

#include "base/slice.h"
#include "http/view.h"
#include "mail/message.h"
#include "web/visit.h"

/* Text as this visitor may see it. */
struct slice letter_shown(const struct visit *visit, struct slice text);

/* Sets "author", "blocks" for so many bytes of its text at most, and "attachments" below the URL.
 */
void letter_show(const struct visit *visit, struct view *view, const struct message *message,
                 const char *url, size_t most);

/* Ends the visit with the attachment of this number, counted from 1. */
_Noreturn void letter_send_attachment(struct visit *visit, const struct message *message,
                                      int64_t number);

#endif
