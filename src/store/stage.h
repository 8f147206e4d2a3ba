/*
 * The new files of a transaction, in state/stage/ until it commits. They are synced in groups:
 * the disk takes several files together in little more time than one.
 */

#ifndef LL_STORE_STAGE_H
#define LL_STORE_STAGE_H

#include <sys/stat.h>

#include "base/output.h"
#include "list/list.h"

#define STAGE "state/stage"

struct stage {
    const struct list *list;
    const char *id;       /* what the names start with */
    struct staged *files; /* those that are open */
    unsigned count;       /* of all that were made */
    unsigned complete;    /* of those that wait for their sync */
};

/* Makes a file. Exiting removes it again, unless the stage has been committed. */
struct output *stage_open(struct stage *stage);

/* Says that nothing more will be added to a file, and what it replaces, which may be NULL. */
void stage_complete(struct stage *stage, struct output *file, const struct stat *replaced);

/* Syncs all the files, and renames the one that is the journal. */
void stage_commit(struct stage *stage, struct output *journal);

/* Removes whatever has not been committed. */
void stage_clear(struct stage *stage);

/* Flushes a file, and gives it the mode of the one that it replaces and a time of its own. */
void stage_succeed(struct output *file, const struct stat *replaced);

#endif
