/* A hash table with open addressing. A slot holds an entry's number plus one, or 0 if vacant. */

#include "base/map.h"

#include <stdlib.h>

#include "base/error.h"

struct entry {
    uint32_t at, key_len, value_len; /* the value follows the key's NUL */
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
    return (struct slice){map->bytes.s + entry->at + entry->key_len + 1, entry->value_len};
}

/* The key's slot, which is vacant if the key is new. */
static uint32_t *slot_for(const struct map *map, struct slice key)
{
    for (uint32_t i = slice_hash(key);; i++) {
        uint32_t *slot = &map->slots[i & (map->capacity - 1)];
        if (!*slot || slice_equal(map_key(map, *slot - 1), key))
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
    for (uint32_t i = 0; i < map->count; i++)
        *slot_for(map, map_key(map, i)) = i + 1;
}

void map_set(struct map *map, struct slice key, struct slice value)
{
    if (map->count >= map->capacity / 2)
        grow(map);
    if (map->bytes.len + key.len + value.len >= UINT32_MAX)
        die(EXIT_TEMPORARY, "over 4 GB in one run; split the work");
    struct entry entry = {(uint32_t)map->bytes.len, (uint32_t)key.len, (uint32_t)value.len};
    uint32_t *slot = slot_for(map, key);
    text_add(&map->bytes, key);
    text_add_char(&map->bytes, '\0');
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
