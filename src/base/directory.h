/* Directories and paths. A failure exits with EXIT_TEMPORARY. */

#ifndef LL_BASE_DIRECTORY_H
#define LL_BASE_DIRECTORY_H

#include <stdbool.h>

/* Also makes missing parents, and syncs each directory that gains an entry. */
void directory_make(const char *path);
void directory_sync(const char *path);

/* The names in a directory that do not start with a dot, sorted, with NULL after the last. */
const char **directory_names(const char *directory);

/* The same names, one at a time and in any order. */
void directory_visit(const char *directory, void (*visit)(void *context, const char *name),
                     void *context);

/* Whether it is a directory, and has no such names. */
bool directory_is_empty(const char *path);

/* The path itself if that exists; else the nearest of its parents that does. */
const char *path_nearest(const char *path);

const char *path_parent(const char *path);
const char *path_base(const char *path);
const char *path_absolute(const char *path); /* with links resolved; it must exist */

#endif
