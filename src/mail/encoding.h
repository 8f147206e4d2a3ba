/* The transfer encodings of RFC 2045. Decoding never fails; what makes no sense is passed over. */

#ifndef LL_MAIL_ENCODING_H
#define LL_MAIL_ENCODING_H

#include "base/slice.h"
#include "base/text.h"

struct slice base64_decode(struct slice text);
struct slice quoted_printable_decode(struct slice text);

/* With no line breaks; and as the lines of a body. */
void base64_add(stralloc *to, struct slice bytes);
void base64_add_lines(stralloc *to, struct slice bytes, const char *line_end);

/* Starts at the beginning of a line. Where the bytes have this line end, the result has it too. */
void quoted_printable_add(stralloc *to, struct slice bytes, const char *line_end);

#endif
