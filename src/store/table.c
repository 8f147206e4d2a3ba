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
#include "base/lock.h"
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

/* An amendment takes microseconds. Whoever locks the text for longer is not one. */
static void raise_guard(const struct table *table)
{
    if (table->is_guarded && !table->is_walked)
        lock_take(table->guard, LOCK_SHARED, 1, table_name(table));
}

static void lower_guard(const struct table *table)
{
    if (table->is_guarded && !table->is_walked)
        lock_release(table->guard);
}

/* Leaves the guard up. */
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
    table->guard = fd;
    table->is_guarded = source->stat.st_size >= TABLE_LARGE && !table->store->locked;
    raise_guard(table);
    if (table->is_guarded && fstat(fd, &source->stat))
        die_system("cannot look at %s", path);
    table->seal = (struct seal){stamp_of(&source->stat), 0};
    if (source->stat.st_size >= UINT32_MAX)
        die(EXIT_TEMPORARY, "%s: larger than the 4 GB that can be indexed", path);
    source->text = file_map(fd, path);
    if (!table->is_guarded)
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
    table->seal = (struct seal){stamp_of(&table->source.stat), 0};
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

static bool open_index(struct table *table)
{
    struct stamp now = table->seal.indexed;
    const char *path = index_path(table);
    return index_open(&table->index, path, &table->source, &now) ||
           (table->source.text.len >= TABLE_LARGE &&
            seal_read(text_path(table), &now, &table->seal) &&
            index_open(&table->index, path, &table->source, &table->seal.indexed));
}

static void open_guarded(struct table *table)
{
    map_text(table);
    if (!table->is_absent && !open_index(table)) {
        let_tick_pass(&table->source.stat);
        build_index(table);
    }
    if (!table->store->quiet && !table->reported)
        report_remarks(table);
    table->reported = true;
}

void table_open(struct table *table)
{
    if (table->open)
        return;
    open_guarded(table);
    lower_guard(table);
}

void table_open_to_walk(struct table *table)
{
    if (table->is_guarded && !table->is_walked) /* it may have been amended since */
        table_close(table);
    if (!table->open)
        open_guarded(table);
    table->is_walked = true;
}

void table_close(struct table *table)
{
    index_close(&table->index);
    file_unmap(table->source.text);
    if (table->is_guarded) {
        lock_release(table->guard); /* also for any child that has it */
        fd_close(table->guard);
    }
    map_free(&table->changes);
    *table = (struct table){table->store, .reported = table->reported,
                            .source.type = table->source.type};
}

void table_rebuild(struct table *table)
{
    if (!table->open)
        map_text(table);
    raise_guard(table);
    if (!table->is_absent)
        build_index(table);
    lower_guard(table);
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

/* Either of the two may be NULL. Returns false if the index does not fit the text. */
static bool look_up(struct table *table, struct slice key, stralloc *rows, stralloc *places)
{
    stralloc offsets = {0};
    bool sound = table->is_absent || index_find(&table->index, key, &offsets);
    raise_guard(table);
    for (size_t i = 0; sound && i < offsets.len / sizeof(size_t); i++) {
        size_t offset = ((const size_t *)offsets.s)[i];
        struct slice rest = slice_from(table->source.text, offset), row;
        const char *start = rest.s;
        if (slice_starts(rest, ROW_GONE))
            continue;
        sound = row_next(&rest, &row) && row.s == start && address_equal(row_address(row), key);
        if (sound && rows)
            text_add_line(rows, row);
        if (sound && places)
            text_add_item(places, offset);
    }
    lower_guard(table);
    stralloc_free(&offsets);
    return sound;
}

void table_find_stored(struct table *table, struct slice key, stralloc *offsets)
{
    look_up(table, key, NULL, offsets);
}

struct slice table_get_stored(struct table *table, struct slice key)
{
    stralloc rows = {0};
    table_open(table);
    if (!look_up(table, key, &rows, NULL)) {
        table_rebuild(table);
        rows.len = 0;
        if (!look_up(table, key, &rows, NULL))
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

static bool is_empty(struct table *table)
{
    table_open(table);
    return !table->source.text.len && !table->changes.count;
}

struct slice table_get(struct table *table, struct slice address)
{
    struct address_key key;
    return is_empty(table) || address_key(address, &key) ? SLICE("")
                                                         : rows_of(table, ADDRESS_KEY(key));
}

void table_put(struct table *table, struct slice address, struct slice rows)
{
    struct address_key key;
    if (!rows.len && is_empty(table))
        return;
    if (!address_key(address, &key) && !slice_equal(rows_of(table, ADDRESS_KEY(key)), rows))
        map_set_compactly(&table->changes, ADDRESS_KEY(key), rows);
}
