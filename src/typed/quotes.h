/* The marks before a quoted line: ">", "| " or "Ada> ". */

#ifndef LL_TYPED_QUOTES_H
#define LL_TYPED_QUOTES_H

#include "base/slice.h"

/* Of the mark that the text starts with; 0 if there is none. */
size_t quotes_mark_length(struct slice text);

/* Takes off all marks, trims the line, and says whether it had any. */
bool quotes_strip(struct slice *line);

#endif
