/* Encoded words in header fields (RFC 2047). */

#ifndef LL_MAIL_WORDS_H
#define LL_MAIL_WORDS_H

#include "base/slice.h"

/* A field's value as one line of UTF-8, unfolded and with its encoded words decoded. */
const char *words_decode(struct slice value);

#endif
