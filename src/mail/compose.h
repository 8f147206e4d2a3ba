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

/* Date:, Message-ID: and MIME-Version:. */
void compose_stamp(stralloc *mail, struct slice domain);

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
