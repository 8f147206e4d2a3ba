/* Reading, writing and locking files. */

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/pool.h"
#include "base/text.h"

static bool is_absent(void)
{
    return errno == ENOENT || errno == ENOTDIR;
}

int file_open(const char *path, int flags)
{
    int fd = open(path, flags | O_CLOEXEC, 0600);
    if (fd < 0)
        die_system("cannot open %s", path);
    return fd;
}

static int open_if_present(const char *path, int flags)
{
    int fd = open(path, flags | O_CLOEXEC);
    if (fd < 0 && !is_absent())
        die_system("cannot open %s", path);
    return fd;
}

bool file_stat(const char *path, struct stat *st)
{
    if (!stat(path, st))
        return true;
    if (!is_absent())
        die_system("cannot look at %s", path);
    return false;
}

bool file_exists(const char *path)
{
    struct stat st;
    return file_stat(path, &st);
}

bool file_same(const char *a, const char *b)
{
    struct stat x, y;
    return !stat(a, &x) && !stat(b, &y) && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

time_t file_age(const char *path)
{
    struct stat st;
    return file_stat(path, &st) ? time(NULL) - st.st_mtime : 0;
}

struct slice file_read_fd(int fd, const char *name)
{
    stralloc content = {0};
    if (!slurp(&content, fd))
        die_system("cannot read %s", name);
    /* Or each one-line file would keep a page of the heap. */
    text_add_char(&content, '\0');
    stralloc_shrink(&content);
    return (struct slice){pool_adopt(content.s), content.len - 1};
}

static bool load(const char *path, struct slice *content, struct slice (*how)(int, const char *))
{
    int fd = open_if_present(path, O_RDONLY);
    *content = SLICE("");
    if (fd < 0)
        return false;
    *content = how(fd, path);
    fd_close(fd);
    return true;
}

bool file_read(const char *path, struct slice *content)
{
    return load(path, content, file_read_fd);
}

bool file_map_path(const char *path, struct slice *content)
{
    return load(path, content, file_map);
}

struct slice file_map(int fd, const char *name)
{
    struct stat st;
    if (fstat(fd, &st))
        die_system("cannot look at %s", name);
    if (!st.st_size)
        return SLICE("");
    void *bytes = mmap(NULL, (size_t)st.st_size, PROT_READ, MAP_SHARED, fd, 0);
    if (bytes == MAP_FAILED)
        die_system("cannot map %s", name);
    return (struct slice){bytes, (size_t)st.st_size};
}

void file_unmap(struct slice mapped)
{
    if (mapped.len)
        munmap((void *)mapped.s, mapped.len);
}

void file_write(int fd, struct slice bytes, const char *name)
{
    if (allwrite(fd, bytes.s, bytes.len) < bytes.len)
        die_system("cannot write %s", name);
}

void file_sync(int fd, const char *name)
{
    if (fsync(fd))
        die_system("cannot sync %s", name);
}

void file_create(const char *path, struct slice content)
{
    int fd = file_open(path, O_WRONLY | O_CREAT | O_TRUNC);
    file_write(fd, content, path);
    file_sync(fd, path);
    fd_close(fd);
}

void file_rename(const char *from, const char *to)
{
    if (rename(from, to))
        die_system("cannot rename %s to %s", from, to);
}

bool file_remove(const char *path)
{
    if (!unlink(path))
        return true;
    if (!is_absent())
        die_system("cannot remove %s", path);
    return false;
}

int file_claim(const char *path)
{
    struct stat st;
    int fd = open_if_present(path, O_RDWR);
    if (fd < 0)
        return -1;
    bool busy = flock(fd, LOCK_EX | LOCK_NB);
    if ((busy && errno != EWOULDBLOCK) || fstat(fd, &st))
        die_system("cannot lock %s", path);
    if (!busy && st.st_nlink)
        return fd;
    fd_close(fd);
    return -1;
}

struct slice file_read_start(const char *path, size_t most)
{
    int fd = open_if_present(path, O_RDONLY);
    if (fd < 0)
        return SLICE("");
    char *bytes = pool_alloc(most + 1);
    ssize_t got = fd_read(fd, bytes, most);
    if (got < 0)
        die_system("cannot read %s", path);
    fd_close(fd);
    return (struct slice){bytes, (size_t)got};
}
