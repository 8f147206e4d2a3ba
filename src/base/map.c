/* A hash table with open addressing. A slot holds an entry's number plus one. */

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

uint32_t map_hash(struct slice key)
{
    uint64_t hash = key.len;
    for (; key.len; key = slice_from(key, sizeof hash)) {
        uint64_t word = 0;
        if (key.len >= sizeof word)
            memcpy(&word, key.s, sizeof word);
        else
            for (size_t i = 0; i < key.len; i++)
                word = word << 8 | (unsigned char)key.s[i];
        hash = (hash ^ word) * 0x9e3779b97f4a7c15U; /* 2^64 over the golden ratio */
        hash ^= hash >> 32;
    }
    return (uint32_t)(hash * 0x9e3779b97f4a7c15U >> 32);
}

static uint32_t *slot_for(const struct map *map, struct slice key)
{
    size_t mask = map->capacity - 1, i = map_hash(key) & mask;
    while (map->slots[i] && !slice_equal(map_key(map, map->slots[i] - 1), key))
        i = (i + 1) & mask;
    return &map->slots[i];
}

static void grow(struct map *map)
{
    free(map->slots);
    map->capacity = map->capacity ? map->capacity * 2 : 64;
    map->slots = calloc(map->capacity, sizeof *map->slots);
    if (!map->slots)
        die_system("cannot allocate memory");
    for (size_t i = 0; i < map->count; i++)
        *slot_for(map, map_key(map, i)) = (uint32_t)i + 1;
}

void map_set(struct map *map, struct slice key, struct slice value)
{
    if (map->count >= map->capacity / 2)
        grow(map);
    if (map->bytes.len + key.len + value.len >= UINT32_MAX)
        die(EXIT_TEMPORARY, "over 4 GB in one run; split the work");
    struct entry entry = {
        .at = (uint32_t)map->bytes.len, (uint32_t)key.len, .value_len = (uint32_t)value.len};
    uint32_t *slot = slot_for(map, key);
    if (!slice_equal(slice_upto(value, key.len), key)) {
        text_add(&map->bytes, key);
        text_add_char(&map->bytes, '\0');
    }
    entry.value_at = (uint32_t)map->bytes.len;
    text_add(&map->bytes, value);
    text_add_char(&map->bytes, '\0');
    if (*slot) {
        *entry_at(map, *slot - 1) = entry;
    } else {
        text_add_item(&map->entries, entry);
        *slot = (uint32_t)++map->count;
    }
}

bool map_get(const struct map *map, struct slice key, struct slice *value)
{
    uint32_t found = map->count ? *slot_for(map, key) : 0;
    if (found && value)
        *value = map_value(map, found - 1);
    return found;
}

void map_free(struct map *map)
{
    stralloc_free(&map->bytes);
    stralloc_free(&map->entries);
    free(map->slots);
    *map = (struct map){0};
}
