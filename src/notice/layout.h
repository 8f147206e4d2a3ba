/* Lines short enough that no mail program wraps them, even when it quotes them. */

#ifndef LL_NOTICE_LAYOUT_H
#define LL_NOTICE_LAYOUT_H

#include <skalibs/stralloc.h>

#include "base/slice.h"

enum { LAYOUT_WIDTH = 68 };

/* Prose, broken at spaces. A line that starts with a space is left as it is. */
void layout_prose(stralloc *out, struct slice text);

/* Text that is safe to quote back: each line is "  # ...", and is broken wherever it must be. */
void layout_comment(stralloc *out, struct slice text);

/* The same, but no word is cut. Only for text in which no stranger has a say. */
void layout_comment_with_link(stralloc *out, struct slice text);

/* The same, for a result, the explanation below it, and the entries of a listing. */
void layout_heading(stralloc *out, struct slice text);
void layout_detail(stralloc *out, struct slice text);
void layout_entry(stralloc *out, struct slice text);

#endif
