/*
 * A hash table from bytes to bytes that remembers the order of insertion. It keeps its own
 * copies, each followed by a NUL; what it returns is good until the next map_set.
 */

#ifndef LL_BASE_MAP_H
#define LL_BASE_MAP_H

#include "base/slice.h"
#include "base/text.h"

struct map {
    stralloc bytes, entries;
    uint32_t *slots;
    size_t count, capacity;
};

void map_set(struct map *map, struct slice key, struct slice value);
/* The same, in less memory where the value starts with the key. That key then has no NUL. */
void map_set_compactly(struct map *map, struct slice key, struct slice value);

bool map_get(const struct map *map, struct slice key, struct slice *value); /* value may be NULL */
struct slice map_key(const struct map *map, size_t i);
struct slice map_value(const struct map *map, size_t i);
void map_free(struct map *map);

#endif
