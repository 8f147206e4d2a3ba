/* A hash table with open addressing. A slot holds an entry's number plus one, or 0 if vacant. */

#include "base/map.h"

#include <stdlib.h>

#include "base/error.h"

struct entry {
    uint32_t at, value_len;
    uint32_t key_len : 31;
    uint32_t is_compact : 1; /* the value starts where the key does; else it follows its NUL */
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
    size_t at = entry->is_compact ? entry->at : entry->at + (size_t)entry->key_len + 1;
    return (struct slice){map->bytes.s + at, entry->value_len};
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

static void set(struct map *map, struct slice key, struct slice value, bool is_compact)
{
    if (map->count >= map->capacity / 2)
        grow(map);
    if (map->bytes.len + key.len + value.len >= UINT32_MAX || key.len > INT32_MAX)
        die(EXIT_TEMPORARY, "over 4 GB in one run; split the work");
    struct entry entry = {(uint32_t)map->bytes.len, (uint32_t)value.len, (uint32_t)key.len,
                          is_compact};
    uint32_t *slot = slot_for(map, key);
    if (!is_compact) {
        text_add(&map->bytes, key);
        text_add_char(&map->bytes, '\0');
    }
    text_add(&map->bytes, value);
    text_add_char(&map->bytes, '\0');
    if (*slot) {
        *entry_at(map, *slot - 1) = entry;
    } else {
        text_add_item(&map->entries, entry);
        *slot = (uint32_t)++map->count;
    }
}

void map_set(struct map *map, struct slice key, struct slice value)
{
    set(map, key, value, false);
}

void map_set_compactly(struct map *map, struct slice key, struct slice value)
{
    set(map, key, value, slice_equal(slice_upto(value, key.len), key));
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
