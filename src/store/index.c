/* Opening an index, searching it, and putting a new one in its place. */

#include "store/index.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/input.h"
#include "store/indexer.h"
#include "store/row.h"

static bool fetch(struct index *index, struct slice key, struct slice *value)
{
    if (cdb_find(&index->cdb, key.s, (unsigned)key.len) <= 0)
        return false;
    *value = (struct slice){cdb_getdata(&index->cdb), cdb_datalen(&index->cdb)};
    return value->s;
}

static bool attach(struct index *index, int fd, const struct stamp *indexed)
{
    index->open = !cdb_init(&index->cdb, fd);
    if (!index->open) {
        fd_close(fd);
        return false;
    }
    struct slice stamp;
    if (!fetch(index, INDEX_STAMP, &stamp) || !slice_is(stamp, indexed->text) ||
        !fetch(index, INDEX_REMARKS, &index->remarks))
        index_close(index);
    return index->open;
}

/*
 * A checksum would cost a pass over the whole index at every look-up. Instead a finished index
 * is dated one second before its text, so any later write to it shows in its date.
 */
static struct timespec date_for(const struct stamp *indexed)
{
    struct timespec date = stamp_time(indexed);
    date.tv_sec--;
    return date;
}

static void read_tail(struct index *index, struct slice text, size_t start)
{
    stralloc offsets = {0};
    for (struct slice rest = slice_from(text, start), row, earlier; row_next(&rest, &row);) {
        struct address_key key;
        size_t offset = (size_t)(row.s - text.s);
        if (!indexer_key_of_clean(row, &key))
            continue;
        offsets.len = 0;
        if (map_get(&index->tail, ADDRESS_KEY(key), &earlier))
            text_add(&offsets, earlier);
        text_add_item(&offsets, offset);
        map_set(&index->tail, ADDRESS_KEY(key), text_view(&offsets));
    }
    stralloc_free(&offsets);
}

bool index_open(struct index *index, const char *path, const struct index_source *source,
                const struct stamp *indexed)
{
    struct stat st;
    struct timespec date = date_for(indexed);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return false;
    if (fstat(fd, &st) || st.st_mtim.tv_sec != date.tv_sec || st.st_mtim.tv_nsec != date.tv_nsec) {
        fd_close(fd);
        return false;
    }
    if (!attach(index, fd, indexed))
        return false;
    read_tail(index, source->text, stamp_size(indexed));
    return true;
}

void index_close(struct index *index)
{
    if (index->open) {
        int fd = cdb_fileno(&index->cdb);
        cdb_free(&index->cdb);
        fd_close(fd);
    }
    map_free(&index->tail);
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
    struct slice appended;
    if (map_get(&index->tail, key, &appended))
        text_add(offsets, appended);
    return !found;
}

bool index_next_remark(struct slice *remarks, struct remark *remark)
{
    struct slice line;
    if (!slice_line(remarks, &line))
        return false;
    remark->offset = (size_t)slice_number(slice_word(&line));
    remark->line = (size_t)slice_number(slice_word(&line));
    remark->skipped = slice_is_nocase(slice_word(&line), "skipped");
    remark->problem = line;
    return true;
}

/*
 * Returns the new index, open; or -1. The directory is not synced: if the rename is lost, the
 * index is stale and is made again.
 */
static int write_to_disk(const char *path, const struct index_source *source,
                         const struct stamp *stamp)
{
    const struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, date_for(stamp)};
    const char *draft = text_format("%s.new", path);
    unlink(draft);
    int fd = open(draft, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return -1;
    if (indexer_write(fd, source, stamp->text) && !futimens(fd, times) && !fsync(fd) &&
        !rename(draft, path))
        return fd;
    fd_close(fd);
    unlink(draft);
    return -1;
}

static int write_to_memory(const struct index_source *source, const struct stamp *stamp)
{
    int fd = input_from_bytes(SLICE(""));
    if (!indexer_write(fd, source, stamp->text))
        die_system("cannot build an index in memory");
    return fd;
}

void index_build(struct index *index, const char *path, const struct index_source *source)
{
    index_close(index);
    struct stamp stamp = stamp_of(&source->stat);
    int fd = path ? write_to_disk(path, source, &stamp) : -1;
    if (fd < 0)
        fd = write_to_memory(source, &stamp);
    if (!attach(index, fd, &stamp))
        die_system("cannot read a new index");
}
