/* A directory whose files change only under its lock, by transactions. */

#ifndef LL_STORE_STORE_H
#define LL_STORE_STORE_H

#include "base/slice.h"

/* What a table is. Every row starts with an address. */
struct table_type {
    const char *name; /* of its file */
    bool one_row_per_address;
    bool is_optional; /* it has no file, and no index, until it has had a row */
    const char *(*check)(struct slice row); /* why the rest of a row makes no sense, or NULL */
};

/* What the store is told of its directory. Paths are relative to that. */
struct layout {
    const struct table_type *tables; /* in the order in which they are replaced */
    size_t table_count;
    const char *stage;          /* the folder in which new files wait for the commit */
    const char *private_folder; /* nobody edits the files below this by hand */
    const char *const *parents; /* the folders that may gain a folder; NULL after the last */
};

struct table;

struct store {
    const char *dir; /* absolute */
    struct layout layout;
    struct table *tables; /* one for each type */
    int lock;             /* the lock file's descriptor */
    bool locked;
    bool quiet; /* rows that make no sense are not reported */
};

const char *store_path(const struct store *store, const char *name);
const char *store_stage_path(const struct store *store, const char *name);

/* How long this process waits for a lock that it needs; at first, LIMIT_LOCK_SECONDS. */
extern unsigned store_patience;

/* Waits so many seconds at most for the lock, and says whether it got it. */
bool store_lock(struct store *store, unsigned seconds);
void store_unlock(struct store *store);

/*
 * Removes a file outside any transaction. That happens under the lock, so that a backup sees no
 * change; but should the lock not come, the file goes anyway.
 */
void store_remove(struct store *store, const char *path);

#endif
