/* The lines that introduce a quotation: "On Monday, Ada wrote:", or a block of header fields. */

#ifndef LL_TYPED_ATTRIBUTION_H
#define LL_TYPED_ATTRIBUTION_H

#include "base/slice.h"

/* If the quotation has no marks, all that follows is quoted, and *in_history is set. */
bool attribution_starts_here(struct slice line, struct slice following, bool *in_history);

#endif
