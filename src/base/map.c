/*
 * A hash table with open addressing. A slot holds an entry's number plus one, and in the bits
 * above that the same bits of its hash, so that a search seldom looks at another key.
 */

#include "base/map.h"

#include <stdlib.h>

struct entry {
    uint32_t at, key_len, value_at, value_len;
};

static struct entry *entry_at(const struct map *map, size_t i)
{
    return (struct entry *)map->entries.s + i;
}

struct slice map_key(const struct map *map, size_t i)
{
    const struct entry *entry = entry_at(map, i);
    return (struct slice){map->bytes.s + entry->at, entry->key_len};
}

struct slice map_value(const struct map *map, size_t i)
{
    const struct entry *entry = entry_at(map, i);
    return (struct slice){map->bytes.s + entry->value_at, entry->value_len};
}

static size_t number_in(const struct map *map, uint32_t slot)
{
    return (slot & (map->capacity - 1)) - 1;
}

/* The key's slot, which is vacant if the key is new. Also gives the upper bits for it. */
static uint32_t *slot_for(const struct map *map, struct slice key, uint32_t *upper)
{
    uint32_t hash = slice_hash(key), mask = (uint32_t)map->capacity - 1;
    *upper = hash & ~mask;
    for (uint32_t i = hash;; i++) {
        uint32_t *slot = &map->slots[i & mask];
        if (!*slot ||
            ((*slot & ~mask) == *upper && slice_equal(map_key(map, number_in(map, *slot)), key)))
            return slot;
    }
}

static void grow(struct map *map)
{
    free(map->slots);
    map->capacity = map->capacity ? map->capacity * 2 : 64;
    map->slots = calloc(map->capacity, sizeof *map->slots);
    if (!map->slots)
        die_system("cannot allocate memory");
    for (uint32_t i = 0, upper; i < map->count; i++) {
        uint32_t *slot = slot_for(map, map_key(map, i), &upper);
        *slot = upper | (i + 1);
    }
}

void map_set(struct map *map, struct slice key, struct slice value)
{
    if (map->count >= map->capacity / 2)
        grow(map);
    if (map->bytes.len + key.len + value.len >= UINT32_MAX)
        die(EXIT_TEMPORARY, "over 4 GB in one run; split the work");
    struct entry entry = {
        .at = (uint32_t)map->bytes.len, (uint32_t)key.len, .value_len = (uint32_t)value.len};
    uint32_t upper, *slot = slot_for(map, key, &upper);
    if (!slice_equal(slice_upto(value, key.len), key)) {
        text_add(&map->bytes, key);
        text_add_char(&map->bytes, '\0');
    }
    entry.value_at = (uint32_t)map->bytes.len;
    text_add(&map->bytes, value);
    text_add_char(&map->bytes, '\0');
    if (*slot) {
        *entry_at(map, number_in(map, *slot)) = entry;
    } else {
        text_add_item(&map->entries, entry);
        *slot = upper | (uint32_t)++map->count;
    }
}

bool map_get(const struct map *map, struct slice key, struct slice *value)
{
    uint32_t upper, found = map->count ? *slot_for(map, key, &upper) : 0;
    if (found && value)
        *value = map_value(map, number_in(map, found));
    return found;
}

void map_free(struct map *map)
{
    stralloc_free(&map->bytes);
    stralloc_free(&map->entries);
    free(map->slots);
    *map = (struct map){0};
}
