/*
 * A message as a tree of MIME parts. Every part is a slice of the raw bytes, so a signature is
 * checked on exactly the bytes that are then read.
 */

#ifndef LL_MAIL_MESSAGE_H
#define LL_MAIL_MESSAGE_H

#include "base/address.h"
#include "base/slice.h"

struct part {
    struct slice raw, header, body;
    const char *type; /* "text/plain", in lower case */
    struct part *child, *sibling;
    struct part *following;          /* the next part in the order of the bytes */
    struct slice preamble, epilogue; /* of a multipart */
};

struct message {
    struct slice raw; /* without a From_ line */
    struct slice header;
    struct part *root;
    const char *problem; /* the phrase for a limit that it is over; the tree is then partial */
};

struct message message_parse(struct slice raw);

/* Reads standard input to its end, and leaves it seekable and rewound. It may have so many bytes.
 */
struct message message_read(size_t limit);

/*
 * A field's value for showing or searching: one line of UTF-8. Raw bytes that are not UTF-8 are
 * taken to be in the charset of the message's text.
 */
const char *message_field(const struct message *message, const char *name);

/* As much of the Subject: as a listing or a notice has room for. */
const char *message_short_subject(const struct message *message);

/* Only the raw bytes of a value turned into UTF-8, in the same way. */
struct slice message_raw_to_utf8(const struct message *message, struct slice value);

/* The author, if there is exactly one From: field with exactly one valid address. */
bool message_author(const struct message *message, struct person *author);

/* The Message-ID with its brackets, if it is fit to be copied into a header; else NULL. */
const char *message_id(const struct message *message);

/* The whole message, less the fields with these names; see header_copy_except. */
struct slice message_without(const struct message *message, const char *names);

/* The line end that the message uses. */
const char *message_line_end(const struct message *message);

bool part_is(const struct part *part, const char *type_prefix);
bool part_is_text(const struct part *part);
bool part_is_attachment(const struct part *part);
struct slice part_parameter(const struct part *part, const char *name);
struct slice part_encoding(const struct part *part);

/* The body with its transfer encoding undone; and that as UTF-8, with LF for line ends. */
struct slice part_bytes(const struct part *part);
struct slice part_text(const struct part *part);

#endif
