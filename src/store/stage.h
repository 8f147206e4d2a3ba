/* The new files of a transaction, which wait in a folder of their own until it commits. */

#ifndef LL_STORE_STAGE_H
#define LL_STORE_STAGE_H

#include <sys/stat.h>

#include "base/output.h"
#include "base/slice.h"
#include "store/store.h"

#define JOURNAL_NAME "journal"

struct stage {
    const struct store *store;
    const char *id;       /* what the names start with */
    struct staged *files; /* those that are open */
    unsigned count;       /* of all that were made */
};

/* Makes a file. Exiting removes it again, unless the stage has been committed. */
struct output *stage_open(struct stage *stage);

/* The same for one that starts with a head and a body, for which there may be a draft. */
struct output *stage_open_with(struct stage *stage, struct slice head, struct slice body);

/* Syncs and closes a file. "replaced" is the one whose place it will take, or NULL. */
void stage_finish(struct stage *stage, struct output *file, const struct stat *replaced);

/* Finishes the file that is the journal, and gives it that name. */
void stage_commit(struct stage *stage, struct output *journal);

/* Removes whatever has not been committed. */
void stage_clear(struct stage *stage);

/* Gives a file a time finer than the kernel's tick, so that no later edit can leave the same. */
void stage_date(int fd, const char *name);

/* Flushes a file, and gives it the mode of the one that it replaces and a time of its own. */
void stage_inherit(struct output *file, const struct stat *replaced);

#endif
