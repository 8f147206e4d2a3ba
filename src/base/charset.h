/* From the charsets of mail and files to UTF-8. */

#ifndef LL_BASE_CHARSET_H
#define LL_BASE_CHARSET_H

#include "base/slice.h"

/*
 * Returns valid UTF-8 without NULs, with UTF8_BAD for whatever cannot be read with confidence.
 * A byte-order mark overrules the label. With no label, the text is UTF-8 or Windows-1252.
 */
struct slice charset_decode(struct slice label, struct slice bytes);

/* For files that people edit: only UTF-8 and UTF-16 are read, and no code page is guessed. */
struct slice charset_decode_file(struct slice bytes);

/* The other way. Returns false if the charset lacks a character; an unknown one has only ASCII. */
bool charset_encode(struct slice label, struct slice text, struct slice *bytes);

/* Whether bytes that look like ASCII are ISO-2022-JP. */
bool charset_is_shifted(struct slice bytes);

/* "UTF-16LE" or the like, by byte-order mark or by where the NULs are; NULL for other text. */
const char *charset_wide(struct slice bytes);

#endif
