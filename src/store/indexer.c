/* Examining a table's rows, and writing their keys and the remarks on them as a cdb. */

#include "store/indexer.h"

#include <stdlib.h>

#include <cdb.h>

#include "base/address.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "store/row.h"

struct builder {
    const struct index_source *source;
    stralloc remarks;
    size_t counted, lines; /* how far lines have been counted, and how many there were */
    struct seen {
        uint32_t hash, offset_plus_one;
    } * seen;
    size_t capacity;
    stralloc duplicates; /* each a uint64_t: the offset of the first row, then its own */
};

static size_t count_lines(struct slice text)
{
    size_t lines = 0;
    for (; text.len; lines++)
        slice_cut(&text, '\n');
    return lines;
}

static void remark_on(struct builder *builder, size_t offset, const char *fate, const char *problem)
{
    for (; builder->counted < offset; builder->counted++)
        builder->lines += builder->source->text.s[builder->counted] == '\n';
    text_add_format(&builder->remarks, "%zu %zu %s %s\n", offset, builder->lines + 1, fate,
                    problem);
}

/* tinycdb's own test for this takes time in proportion to the table. */
static bool is_duplicate(struct builder *builder, struct slice key, size_t offset)
{
    uint32_t hash = slice_hash(key);
    for (size_t i = hash % builder->capacity;; i = (i + 1) % builder->capacity) {
        struct seen *seen = &builder->seen[i];
        if (!seen->offset_plus_one) {
            *seen = (struct seen){hash, (uint32_t)offset + 1};
            return false;
        }
        if (seen->hash != hash)
            continue;
        struct slice rest = slice_from(builder->source->text, seen->offset_plus_one - 1), row;
        if (!row_next(&rest, &row) || !address_equal(row_address(row), key))
            continue;
        uint64_t pair = (uint64_t)(seen->offset_plus_one - 1) << 32 | offset;
        text_add_item(&builder->duplicates, pair);
        return true;
    }
}

/* Says whether the row belongs in the index, and remarks on what is wrong with it. */
static bool examine(struct builder *builder, struct slice row, size_t offset,
                    struct address_key *key)
{
    const char *problem = builder->source->type->check(row);
    if (address_key(row_address(row), key))
        problem = "the line does not start with a valid address, bare and before any name";
    else if (slice_find_char(row, '\r'))
        problem = "a carriage return is inside the line";
    else if (!problem && builder->seen && is_duplicate(builder, ADDRESS_KEY(*key), offset))
        problem = "a duplicate of an address on an earlier line";
    if (problem)
        remark_on(builder, offset, "skipped", problem);
    else if (!utf8_is_valid(row))
        remark_on(builder, offset, "kept", "not in the UTF-8 encoding; read as Windows-1252");
    return !problem;
}

bool indexer_key_of_clean(struct slice row, struct address_key *key)
{
    struct slice address = slice_upto(row_address(row), LIMIT_ADDRESS);
    if (!slice_is_ascii(address))
        return !address_key(address, key);
    for (size_t i = 0; i < address.len; i++)
        key->s[i] = char_lower(address.s[i]);
    key->len = address.len;
    return true;
}

static bool add(struct cdb_make *maker, struct slice key, struct slice value)
{
    return !cdb_make_add(maker, key.s, (unsigned)key.len, value.s, (unsigned)value.len);
}

static int by_value(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* All duplicates of a row share one record: many records under one key would make cdb crawl. */
static bool add_duplicates(struct cdb_make *maker, struct builder *builder)
{
    size_t count = builder->duplicates.len / sizeof(uint64_t);
    uint64_t *pairs = (uint64_t *)text_keep(&builder->duplicates).s;
    stralloc offsets = {0};
    bool good = true;
    qsort(pairs, count, sizeof *pairs, by_value);
    for (size_t i = 0; i < count && good; i++) {
        cdb_pack((uint32_t)pairs[i], (unsigned char *)text_reserve(&offsets, 4));
        offsets.len += 4;
        if (i + 1 < count && pairs[i + 1] >> 32 == pairs[i] >> 32)
            continue;
        struct slice rest = slice_from(builder->source->text, (uint32_t)pairs[i]), row;
        struct address_key key;
        good = row_next(&rest, &row) && !address_key(row_address(row), &key) &&
               add(maker, ADDRESS_KEY(key), text_view(&offsets));
        offsets.len = 0;
    }
    stralloc_free(&offsets);
    return good;
}

bool indexer_write(int fd, const struct index_source *source, const char *stamp)
{
    struct builder builder = {.source = source};
    if (source->type->one_row_per_address && !source->known_clean) {
        builder.capacity = count_lines(source->text) * 3 / 2 + 2;
        if (!(builder.seen = calloc(builder.capacity, sizeof *builder.seen)))
            die_system("cannot allocate memory");
    }
    struct cdb_make maker;
    bool good = !cdb_make_start(&maker, fd);
    for (struct slice rest = source->text, row; good && row_next(&rest, &row);) {
        struct address_key key;
        unsigned char packed[4];
        size_t offset = (size_t)(row.s - source->text.s);
        cdb_pack((unsigned)offset, packed);
        bool belongs = source->known_clean ? indexer_key_of_clean(row, &key)
                                           : examine(&builder, row, offset, &key);
        if (belongs)
            good =
                add(&maker, ADDRESS_KEY(key), (struct slice){(const char *)packed, sizeof packed});
    }
    free(builder.seen);
    good = add_duplicates(&maker, &builder) && good && add(&maker, INDEX_STAMP, slice_of(stamp)) &&
           add(&maker, INDEX_REMARKS, text_view(&builder.remarks));
    stralloc_free(&builder.remarks);
    return !cdb_make_finish(&maker) && good;
}
