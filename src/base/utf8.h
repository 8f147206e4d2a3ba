/* UTF-8, the one encoding used inside the programs. */

#ifndef LL_BASE_UTF8_H
#define LL_BASE_UTF8_H

#include "base/slice.h"
#include "base/text.h"

/* Stands for what could not be decoded. Nothing that holds one is ever stored. */
enum { UTF8_BAD = 0xfffd };
#define UTF8_BAD_STRING "\xef\xbf\xbd"
#define UTF8_BOM "\xef\xbb\xbf"

/* Takes a character off a slice that is not empty; a malformed byte comes back as UTF8_BAD. */
uint32_t utf8_next(struct slice *rest);
void utf8_add(stralloc *text, uint32_t c);

bool utf8_is_valid(struct slice text);

/* Valid, with no control character and no UTF8_BAD: fit to be a name or a value. */
bool utf8_is_plain(struct slice text);

/* Makes any bytes fit for one line: controls become spaces, malformed bytes UTF8_BAD. */
const char *utf8_one_line(struct slice text);

/* Columns on a screen, never too few. */
size_t utf8_width(struct slice text);

/* The longest start of the text that is at most so wide. */
struct slice utf8_fit(struct slice text, size_t columns);

#endif
