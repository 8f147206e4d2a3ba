/* Opening a table and looking things up in it. */

#include "store/table.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>

#include <skalibs/djbunix.h>

#include "base/address.h"
#include "base/charset.h"
#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "store/row.h"

struct table table_of(struct store *store, const struct table_type *type)
{
    return (struct table){.store = store, .source.type = type};
}

const struct table_type *table_type_named(const struct store *store, struct slice name)
{
    for (size_t i = 0; i < store->layout.table_count; i++)
        if (slice_is(name, store->layout.tables[i].name))
            return &store->layout.tables[i];
    die(EXIT_TEMPORARY, "%s/%.*s: not a table that this Lancelot knows; upgrade it", store->dir,
        SLICE_ARG(name));
}

const char *table_name(const struct table *table)
{
    return table->source.type->name;
}

static const char *text_path(const struct table *table)
{
    return store_path(table->store, table_name(table));
}

static void map_text(struct table *table)
{
    const char *path = text_path(table);
    struct index_source *source = &table->source;
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0 && errno == ENOENT && source->type->is_optional) {
        source->text = SLICE("");
        table->index.remarks = SLICE("");
        table->open = table->is_absent = true;
        return;
    }
    if (fd < 0 && errno == ENOENT)
        die(EXIT_TEMPORARY, "%s: missing; restore it, or make an empty one", path);
    if (fd < 0 || fstat(fd, &source->stat))
        die_system("cannot open %s", path);
    if (source->stat.st_size >= UINT32_MAX)
        die(EXIT_TEMPORARY, "%s: larger than the 4 GB that can be indexed", path);
    source->text = file_map(fd, path);
    fd_close(fd);
    const char *wide = charset_wide(source->text);
    if (wide)
        die(EXIT_TEMPORARY, "%s: saved in the %s encoding; save it as UTF-8", path, wide);
    table->open = true;
}

static const char *index_path(const struct table *table)
{
    return text_format("%s.cdb", text_path(table));
}

/* Without the lock the index is built in memory: a reader never waits, nor disturbs a backup. */
static void build_index(struct table *table)
{
    struct store *store = table->store;
    bool borrowed = !store->locked && store_lock(store, 0);
    index_build(&table->index, store->locked ? index_path(table) : NULL, &table->source);
    if (borrowed)
        store_unlock(store);
}

/* File times move in ticks. An edit in the same tick as the last one would leave the same stamp. */
static void let_tick_pass(const struct stat *st)
{
    enum { TICK = 10 * 1000 * 1000 };
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    time_t seconds = now.tv_sec - st->st_ctim.tv_sec;
    if (st->st_size && (seconds == 0 || seconds == 1) &&
        seconds * 1000000000LL + now.tv_nsec - st->st_ctim.tv_nsec < TICK)
        nanosleep(&(struct timespec){.tv_nsec = TICK}, NULL);
}

static void report_remarks(const struct table *table)
{
    enum { MOST = 10 };
    struct slice remarks = table->index.remarks;
    struct remark remark;
    for (int n = 0; n < MOST && index_next_remark(&remarks, &remark); n++)
        complain("%s:%zu: %.*s%s", text_path(table), remark.line, SLICE_ARG(remark.problem),
                 remark.skipped ? "; line skipped" : "");
    if (remarks.len)
        complain("%s: more such lines follow; ll-check lists them all", text_path(table));
}

void table_open(struct table *table)
{
    if (table->open)
        return;
    map_text(table);
    if (!table->is_absent && !index_open(&table->index, index_path(table), &table->source)) {
        let_tick_pass(&table->source.stat);
        build_index(table);
    }
    if (!table->store->quiet && !table->reported)
        report_remarks(table);
    table->reported = true;
}

void table_close(struct table *table)
{
    index_close(&table->index);
    file_unmap(table->source.text);
    map_free(&table->changes);
    *table = (struct table){table->store, .reported = table->reported,
                            .source.type = table->source.type};
}

void table_rebuild(struct table *table)
{
    if (!table->open)
        map_text(table);
    if (!table->is_absent)
        build_index(table);
}

void table_reindex(struct table *table, const struct stat *written)
{
    bool was_clean = !table->index.remarks.len;
    table_close(table);
    map_text(table);
    const struct stat *st = &table->source.stat;
    table->source.known_clean = was_clean && st->st_ino == written->st_ino &&
                                st->st_size == written->st_size &&
                                st->st_mtim.tv_nsec == written->st_mtim.tv_nsec;
    index_build(&table->index, index_path(table), &table->source);
}

static bool add_rows(struct table *table, struct slice key, stralloc *rows)
{
    stralloc offsets = {0};
    bool sound = table->is_absent || index_find(&table->index, key, &offsets);
    for (size_t i = 0; sound && i < offsets.len / sizeof(size_t); i++) {
        struct slice rest = slice_from(table->source.text, ((const size_t *)offsets.s)[i]), row;
        const char *start = rest.s;
        sound = row_next(&rest, &row) && row.s == start && address_equal(row_address(row), key);
        if (sound)
            text_add_line(rows, row);
    }
    stralloc_free(&offsets);
    return sound;
}

struct slice table_get_stored(struct table *table, struct slice key)
{
    stralloc rows = {0};
    table_open(table);
    if (!add_rows(table, key, &rows)) {
        table_rebuild(table);
        rows.len = 0;
        if (!add_rows(table, key, &rows))
            die(EXIT_TEMPORARY, "%s: changed while it was being read; try again", text_path(table));
    }
    return rows.s ? text_keep(&rows) : SLICE("");
}

static struct slice rows_of(struct table *table, struct slice key)
{
    struct slice changed;
    if (map_get(&table->changes, key, &changed))
        return (struct slice){text_string(changed), changed.len};
    return table_get_stored(table, key);
}

struct slice table_get(struct table *table, struct slice address)
{
    struct address_key key;
    return address_key(address, &key) ? SLICE("") : rows_of(table, ADDRESS_KEY(key));
}

void table_put(struct table *table, struct slice address, struct slice rows)
{
    struct address_key key;
    if (!address_key(address, &key) && !slice_equal(rows_of(table, ADDRESS_KEY(key)), rows))
        map_set(&table->changes, ADDRESS_KEY(key), rows);
}

static void find_skip(struct table_cursor *cursor)
{
    struct remark remark;
    cursor->skip = NULL;
    while (!cursor->skip && index_next_remark(&cursor->remarks, &remark))
        if (remark.skipped)
            cursor->skip = slice_from(cursor->table->source.text, remark.offset).s;
}

struct table_cursor table_start(struct table *table)
{
    table_open(table);
    struct table_cursor cursor = {
        .table = table, .rest = table->source.text, .remarks = table->index.remarks};
    find_skip(&cursor);
    return cursor;
}

static bool has_changed(const struct table *table, struct slice row)
{
    struct address_key key;
    return !address_key(row_address(row), &key) && map_get(&table->changes, ADDRESS_KEY(key), NULL);
}

bool table_next(struct table_cursor *cursor, struct slice *row)
{
    const struct table *table = cursor->table;
    const struct map *changes = &table->changes;
    while (row_next(&cursor->rest, row)) {
        if (row->s == cursor->skip)
            find_skip(cursor);
        else if (!changes->count || cursor->change || !has_changed(table, *row))
            return true;
    }
    while (cursor->change < changes->count) {
        cursor->rest = map_value(changes, cursor->change++);
        if (!row_next(&cursor->rest, row))
            continue;
        if (table->source.type->one_row_per_address) /* the others are duplicates */
            cursor->rest.len = 0;
        return true;
    }
    return false;
}
