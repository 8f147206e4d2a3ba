/* Opening an index, searching it, and putting a new one in its place. */

#include "store/index.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/input.h"
#include "store/indexer.h"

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
    index->open = !cdb_init(&index->cdb, fd);
    if (!index->open) {
        fd_close(fd);
        return false;
    }
    struct slice stamp;
    if (!fetch(index, INDEX_STAMP, &stamp) || !slice_is(stamp, stamp_of(&source->stat)) ||
        !fetch(index, INDEX_REMARKS, &index->remarks))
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
    remark->skipped = slice_is_nocase(slice_word(&line), "skipped");
    remark->problem = line;
    return true;
}

/*
 * Returns the new index, open; or -1. The directory is not synced: if the rename is lost, the
 * index is stale and is made again.
 */
static int write_to_disk(const char *path, const struct index_source *source)
{
    const struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, seal_for(source)};
    const char *draft = text_format("%s.new", path);
    unlink(draft);
    int fd = open(draft, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return -1;
    if (indexer_write(fd, source, stamp_of(&source->stat)) && !futimens(fd, times) && !fsync(fd) &&
        !rename(draft, path))
        return fd;
    fd_close(fd);
    unlink(draft);
    return -1;
}

static int write_to_memory(const struct index_source *source)
{
    int fd = input_from_bytes(SLICE(""));
    if (!indexer_write(fd, source, stamp_of(&source->stat)))
        die_system("cannot build an index in memory");
    return fd;
}

void index_build(struct index *index, const char *path, const struct index_source *source)
{
    index_close(index);
    int fd = path ? write_to_disk(path, source) : -1;
    if (fd < 0)
        fd = write_to_memory(source);
    if (!attach(index, fd, source))
        die_system("cannot read a new index");
}
