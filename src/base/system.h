/*
 * The only calls that go beyond POSIX and the BSDs. Each has a fallback, which is used on other
 * systems, or when LL_PORTABLE is defined.
 */

#ifndef LL_BASE_SYSTEM_H
#define LL_BASE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

/* An empty file with no name, closed on exec; or -1, with errno. In memory where that can be. */
int system_anonymous_file(void);

/*
 * An empty file on a directory's disk that has no name yet, and giving it one. Where that cannot
 * be done they return -1 and false, and the caller must manage without.
 */
int system_unnamed_file(const char *directory);
bool system_name_file(int fd, const char *path);

/* Writes the path of the running program as a string, if the system can tell it. */
bool system_own_path(char *path, size_t size);

const char *system_memmem(const char *bytes, size_t len, const char *needle, size_t needle_len);

#endif
