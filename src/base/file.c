/* Files and directories. */

#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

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
    /* Not skalibs' slurp, which leaves a page of heap behind for each one-line file. */
    stralloc content = {0};
    char block[4096];
    for (ssize_t got; (got = fd_read(fd, block, sizeof block));) {
        if (got < 0)
            die_system("cannot read %s", name);
        text_add(&content, (struct slice){block, (size_t)got});
    }
    return text_keep(&content);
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

void file_start_sync(int fd)
{
#ifdef SYNC_FILE_RANGE_WRITE
    sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE);
#else
    (void)fd;
#endif
}

void file_sync_directory(const char *path)
{
    int fd = file_open(path, O_RDONLY | O_DIRECTORY);
    file_sync(fd, path);
    fd_close(fd);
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

void file_make_directory(const char *path)
{
    if (file_exists(path))
        return;
    file_make_directory(file_parent(path));
    if (mkdir(path, 0700) && errno != EEXIST)
        die_system("cannot create %s", path);
    file_sync_directory(file_parent(path));
}

const char *file_parent(const char *path)
{
    stralloc parent = {0};
    if (!sadirname(&parent, path, strlen(path)))
        die_system("cannot allocate memory");
    return text_keep(&parent).s;
}

const char *file_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_absolute(const char *path)
{
    char *absolute = realpath(path, NULL);
    if (!absolute)
        die_system("cannot find %s", path);
    return pool_adopt(absolute);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

const char **file_names(const char *directory)
{
    struct dirent **entries = NULL;
    int count = scandir(directory, &entries, is_visible, alphasort);
    if (count < 0 && !is_absent())
        die_system("cannot read %s", directory);
    const char **names = pool_alloc((size_t)(count + 2) * sizeof *names);
    for (int i = 0; i < count; i++)
        names[i] = ((struct dirent *)pool_adopt(entries[i]))->d_name;
    free(entries);
    return names;
}

static void rewind_fd(int fd)
{
    if (lseek(fd, 0, SEEK_SET))
        die_system("cannot rewind a file");
}

int file_in_memory(struct slice content)
{
    int fd = memfd_create("lancelot", MFD_CLOEXEC);
    if (fd < 0)
        die_system("cannot create a file in memory");
    file_write(fd, content, "a file in memory");
    rewind_fd(fd);
    return fd;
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

struct slice file_capture(int fd, size_t most)
{
    struct stat st;
    if (!fstat(fd, &st) && S_ISREG(st.st_mode) && !lseek(fd, 0, SEEK_CUR))
        return slice_upto(file_map(fd, "the input"), most);
    int copy = file_in_memory(SLICE(""));
    char block[1 << 16];
    for (ssize_t got; (got = fd_read(fd, block, sizeof block));) {
        if (got < 0)
            die_system("cannot read the input");
        struct slice piece = slice_upto((struct slice){block, (size_t)got}, most);
        file_write(copy, piece, "a file in memory");
        most -= piece.len;
    }
    rewind_fd(copy);
    if (fd_move(fd, copy) < 0)
        die_system("cannot replace the input");
    return file_map(fd, "the input");
}
