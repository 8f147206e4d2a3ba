/*
 * How an index knows its text. A stamp is the text's inode, size and times, so any edit changes it.
 * When we amend a text ourselves, a seal beside the index says that the new stamp is as good as
 * the one that was indexed. A seal is never synced: without one, the index is made again.
 */

#ifndef LL_STORE_STAMP_H
#define LL_STORE_STAMP_H

#include <sys/stat.h>

#include "base/slice.h"

struct stamp {
    char text[128];
};

struct stamp stamp_of(const struct stat *st);
size_t stamp_size(const struct stamp *stamp);
struct timespec stamp_time(const struct stamp *stamp);

struct seal {
    struct stamp indexed;
    size_t blanks; /* bytes that have been blanked out since */
};

/* "table" is the path of the text. Reading returns false unless the seal is for this stamp. */
bool seal_read(const char *table, const struct stamp *now, struct seal *seal);
void seal_write(const char *table, const struct stamp *now, const struct seal *seal);

/* A seal as one line, and back. */
const char *seal_pack(const struct seal *seal);
struct seal seal_unpack(struct slice line);

#endif
