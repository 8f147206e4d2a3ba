/* The transfer encodings of RFC 2045. Decoding never fails; what makes no sense is passed over. */

#ifndef LL_MAIL_ENCODING_H
#define LL_MAIL_ENCODING_H

#include "base/slice.h"
#include "base/text.h"

struct slice base64_decode(struct slice text);
struct slice quoted_printable_decode(struct slice text);

/* The %XX of links (RFC 3986). Encoding leaves only letters, digits and "-._~" as they are. */
struct slice percent_decode(struct slice text);
const char *percent_encode(struct slice bytes);

/* With no line breaks; and as the lines of a body. */
void base64_add(stralloc *to, struct slice bytes);
void base64_add_lines(stralloc *to, struct slice bytes, const char *line_end);

/* Starts at the beginning of a line. Where the bytes have this line end, the result has it too. */
void quoted_printable_add(stralloc *to, struct slice bytes, const char *line_end);

#endif
