/* Hiding mail addresses from readers who have not signed in. */

#ifndef LL_CATALOGUE_MASK_H
#define LL_CATALOGUE_MASK_H

#include "base/slice.h"
#include "list/list.h"

/* The text with "ro…@…" for robin@example.org. The list's own plain addresses stay. */
struct slice mask_addresses(const struct list *list, struct slice text);

#endif
