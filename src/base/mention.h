/*
 * Finding an address in any text: in any letter case, with its domain in either form, and also as
 * it stands in a return address or a link, with "=" or "%40" for the "@".
 */

#ifndef LL_BASE_MENTION_H
#define LL_BASE_MENTION_H

#include "base/map.h"
#include "base/slice.h"

/* The keys of the map are canonical addresses. The result has no s if none is there. */
struct slice mention_find(struct slice text, const struct map *addresses);

/* The text with each mention replaced by what the map has for that address. */
struct slice mention_replace(struct slice text, const struct map *addresses);

#endif
