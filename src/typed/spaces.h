/* Odd spaces and invisible characters. */

#ifndef LL_TYPED_SPACES_H
#define LL_TYPED_SPACES_H

#include "base/slice.h"

/* The line with a plain space for each odd one, and without what cannot be seen. */
struct slice spaces_normalize(struct slice line);
bool spaces_would_change(uint32_t c);

#endif
