/*
 * Files. A function that returns bool returns false if the file does not exist;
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
struct slice file_read_start(const char *path, size_t most); /* empty if it does not exist */
struct slice file_read_fd(int fd, const char *name);

/* The whole of an open regular file, mapped. */
struct slice file_map(int fd, const char *name);
bool file_map_path(const char *path, struct slice *content);
void file_unmap(struct slice mapped);

void file_write(int fd, struct slice bytes, const char *name);
void file_sync(int fd, const char *name);

/* Creates or replaces a file, and syncs it. Not atomic. */
void file_create(const char *path, struct slice content);

void file_rename(const char *from, const char *to);
bool file_remove(const char *path);

/* Opens a file and locks it. Returns -1 if it is gone, or if another process has claimed it. */
int file_claim(const char *path);

#endif
