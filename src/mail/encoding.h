/* The transfer encodings of RFC 2045. Decoding never fails; what makes no sense is passed over. */

#ifndef LL_MAIL_ENCODING_H
#define LL_MAIL_ENCODING_H

#include "base/slice.h"
#include "base/text.h"

struct slice base64_decode(struct slice text);
struct slice quoted_printable_decode(struct slice text);

/* With no line breaks. */
void base64_add(stralloc *to, struct slice bytes);

#endif
