/* Writing messages. Lines end in LF, and no value can start a new header field. */

#ifndef LL_MAIL_COMPOSE_H
#define LL_MAIL_COMPOSE_H

#include "base/address.h"
#include "base/slice.h"
#include "base/text.h"
#include "mail/message.h"

/* A field whose value is already in the syntax that the field needs. */
void compose_field(stralloc *mail, const char *name, const char *value);

/* Free text, and an address with a name: folded, and encoded if need be. */
void compose_text_field(stralloc *mail, const char *name, const char *text);
void compose_mailbox_field(stralloc *mail, const char *name, struct person person);

void compose_date(stralloc *mail);
void compose_message_id(stralloc *mail, struct slice domain);

/*
 * A field in pieces, each after a space or a fold: bytes copied from another field, or one line of
 * UTF-8. Readers drop the space between two encoded words, so spaces at the ends of a text are
 * kept if it has to be encoded. A phrase is what stands before an <address>.
 */
void compose_add_copy(stralloc *mail, struct slice bytes);
void compose_add_text(stralloc *mail, struct slice text, bool is_phrase);
const char *compose_quoted(struct slice text);

/* Whether text with LF for line ends can travel without a transfer encoding. */
bool compose_is_safe(struct slice text);

/* The Content- fields, the empty line and the body for UTF-8 text. */
void compose_text(stralloc *mail, const char *type, struct slice text);

/* Ends the header as a multipart's and returns the boundary; then a delimiter starts each part. */
const char *compose_multipart(stralloc *mail, const char *subtype);
void compose_delimiter(stralloc *mail, const char *boundary);
void compose_enclosure(stralloc *mail, struct slice message);
void compose_close(stralloc *mail, const char *boundary);

/* Appends a part's own fields with other text as its content, keeping its kind of line end. */
void compose_replacement(stralloc *mail, const struct part *part, const char *type,
                         struct slice text);

/* The text with every line ending in "\n" or "\r\n". */
struct slice compose_line_ends(struct slice text, const char *line_end);

#endif
