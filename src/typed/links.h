/* The links that mail programs put after addresses, as in "a@example.org<mailto:a@example.org>". */

#ifndef LL_TYPED_LINKS_H
#define LL_TYPED_LINKS_H

#include "base/slice.h"

struct slice links_remove(struct slice line);

/* Whether the text starts like such a link, given what comes before it. */
bool links_start_here(struct slice before, struct slice text);

#endif
