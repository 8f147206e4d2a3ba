/* The cdb index of a table. */

#include "list/index.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/map.h"
#include "base/utf8.h"
#include "list/row.h"

/* Neither can be an address. */
#define STAMP SLICE("stamp")
#define REMARKS SLICE("remarks")

static const char *stamp_of(const struct stat *st)
{
    return text_format("1 %llu %lld %lld.%09ld %lld.%09ld", (unsigned long long)st->st_ino,
                       (long long)st->st_size, (long long)st->st_mtim.tv_sec, st->st_mtim.tv_nsec,
                       (long long)st->st_ctim.tv_sec, st->st_ctim.tv_nsec);
}

static bool fetch(struct index *index, struct slice key, struct slice *value)
{
    if (cdb_find(&index->cdb, key.s, (unsigned)key.len) <= 0)
        return false;
    *value = (struct slice){cdb_getdata(&index->cdb), cdb_datalen(&index->cdb)};
    return value->s;
}

static bool attach(struct index *index, int fd, const struct index_source *source)
{
    struct slice stamp;
    if (!(index->open = !cdb_init(&index->cdb, fd)))
        fd_close(fd);
    else if (!fetch(index, STAMP, &stamp) || !slice_is(stamp, stamp_of(&source->stat)) ||
             !fetch(index, REMARKS, &index->remarks))
        index_close(index);
    return index->open;
}

/*
 * A checksum would cost a pass over the whole index at every look-up. Instead a finished index
 * is dated one second before its text, so any later write to it shows in its date.
 */
static struct timespec seal_for(const struct index_source *source)
{
    return (struct timespec){source->stat.st_mtim.tv_sec - 1, source->stat.st_mtim.tv_nsec};
}

bool index_open(struct index *index, const char *path, const struct index_source *source)
{
    struct stat st;
    struct timespec seal = seal_for(source);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return false;
    if (!fstat(fd, &st) && st.st_mtim.tv_sec == seal.tv_sec && st.st_mtim.tv_nsec == seal.tv_nsec)
        return attach(index, fd, source);
    fd_close(fd);
    return false;
}

void index_close(struct index *index)
{
    if (index->open) {
        int fd = cdb_fileno(&index->cdb);
        cdb_free(&index->cdb);
        fd_close(fd);
    }
    *index = (struct index){0};
}

bool index_find(struct index *index, struct slice key, stralloc *offsets)
{
    struct cdb_find search;
    int found = cdb_findinit(&search, &index->cdb, key.s, (unsigned)key.len);
    while (found > 0 && (found = cdb_findnext(&search)) > 0) {
        const unsigned char *packed = cdb_getdata(&index->cdb);
        if (!packed || cdb_datalen(&index->cdb) % 4)
            return false;
        for (size_t i = 0; i < cdb_datalen(&index->cdb); i += 4) {
            size_t offset = cdb_unpack(packed + i);
            text_add_item(offsets, offset);
        }
    }
    return !found;
}

bool index_next_remark(struct slice *remarks, struct remark *remark)
{
    struct slice line;
    if (!slice_line(remarks, &line))
        return false;
    remark->offset = (size_t)slice_number(slice_word(&line));
    remark->line = (size_t)slice_number(slice_word(&line));
    remark->skipped = slice_is(slice_word(&line), "skipped");
    remark->problem = line;
    return true;
}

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
    uint32_t hash = map_hash(key);
    for (size_t i = hash % builder->capacity;; i = i + 1 < builder->capacity ? i + 1 : 0) {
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
    struct subscriber subscriber = {0};
    struct credential credential = {0};
    bool of_subscribers = builder->source->kind == TABLE_SUBSCRIBERS;
    const char *problem = of_subscribers ? row_read_subscriber(row, &subscriber)
                                         : row_read_credential(row, &credential);
    if (address_key(of_subscribers ? subscriber.address : credential.address, key))
        problem = "the line does not start with a valid address";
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

static bool key_of_clean(struct slice row, struct address_key *key)
{
    struct slice address = slice_upto(row_address(row), LIMIT_ADDRESS);
    if (!slice_is_ascii(address))
        return !address_key(address, key);
    for (key->len = 0; key->len < address.len; key->len++)
        key->s[key->len] = char_lower(address.s[key->len]);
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

static bool write_index(int fd, const struct index_source *source)
{
    struct builder builder = {.source = source};
    if (source->kind == TABLE_SUBSCRIBERS && !source->known_clean) {
        builder.capacity = count_lines(source->text) * 3 / 2 + 2;
        if (!(builder.seen = calloc(builder.capacity, sizeof *builder.seen)))
            die_system("cannot allocate memory");
    }
    struct cdb_make maker;
    bool good = !cdb_make_start(&maker, fd);
    size_t rows = 0;
    for (struct slice rest = source->text, row; good && row_next(&rest, &row);) {
        if (++rows % (1 << 15) == 0)
            file_start_sync(fd);
        struct address_key key;
        unsigned char packed[4];
        size_t offset = (size_t)(row.s - source->text.s);
        cdb_pack((unsigned)offset, packed);
        if (source->known_clean ? key_of_clean(row, &key) : examine(&builder, row, offset, &key))
            good =
                add(&maker, ADDRESS_KEY(key), (struct slice){(const char *)packed, sizeof packed});
    }
    free(builder.seen);
    good = add_duplicates(&maker, &builder) && good &&
           add(&maker, STAMP, slice_of(stamp_of(&source->stat))) &&
           add(&maker, REMARKS, text_view(&builder.remarks));
    stralloc_free(&builder.remarks);
    return !cdb_make_finish(&maker) && good;
}

static int write_in_place(const char *path, const struct index_source *source)
{
    const char *draft = text_format("%s.new", path);
    const struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, seal_for(source)};
    unlink(draft);
    int fd = open(draft, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return -1;
    /* The directory is not synced: if the rename is lost, the index is stale and is made again. */
    if (write_index(fd, source) && !futimens(fd, times) && !fsync(fd) && !rename(draft, path))
        return fd;
    fd_close(fd);
    unlink(draft);
    return -1;
}

void index_build(struct index *index, const char *path, const struct index_source *source)
{
    index_close(index);
    int fd = path ? write_in_place(path, source) : -1;
    if (fd < 0 && !write_index(fd = file_in_memory(SLICE("")), source))
        die_system("cannot build an index in memory");
    if (!attach(index, fd, source))
        die_system("cannot read a new index");
}
