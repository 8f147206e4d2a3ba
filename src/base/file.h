/*
 * Files and directories. A function that returns bool returns false if the file does not exist;
 * any other failure exits with EXIT_TEMPORARY.
 */

#ifndef LL_BASE_FILE_H
#define LL_BASE_FILE_H

#include <sys/stat.h>
#include <time.h>

#include "base/slice.h"

int file_open(const char *path, int flags); /* new files get mode 0600 */
bool file_stat(const char *path, struct stat *st);
bool file_exists(const char *path);
bool file_same(const char *a, const char *b);

/* Seconds since the file was last changed; 0 if it is gone. */
time_t file_age(const char *path);

bool file_read(const char *path, struct slice *content);
struct slice file_read_fd(int fd, const char *name);

/* The whole of an open regular file, mapped. */
struct slice file_map(int fd, const char *name);
bool file_map_path(const char *path, struct slice *content);
void file_unmap(struct slice mapped);

void file_write(int fd, struct slice bytes, const char *name);
void file_sync(int fd, const char *name);
void file_start_sync(int fd); /* a hint, so that several files go to the disk together */
void file_sync_directory(const char *path);

/* Creates or replaces a file, and syncs it. Not atomic. */
void file_create(const char *path, struct slice content);

void file_rename(const char *from, const char *to);
bool file_remove(const char *path);

/* Also makes missing parents, and syncs each directory that gains an entry. */
void file_make_directory(const char *path);

const char *file_parent(const char *path);
const char *file_base(const char *path);
const char *file_absolute(const char *path); /* with links resolved; it must exist */

/* The names in a directory that do not start with a dot, sorted, with NULL after the last. */
const char **file_names(const char *directory);

/* A file that exists only in memory, holding these bytes and positioned at their start. */
int file_in_memory(struct slice content);

/* Opens a file and locks it. Returns -1 if it is gone, or if another process has claimed it. */
int file_claim(const char *path);

/* Makes fd a seekable file that ends after at most "most" bytes, reads the rest, and maps it. */
struct slice file_capture(int fd, size_t most);

#endif
