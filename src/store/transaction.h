/*
 * All that one message or one run of a tool changes: tables, files, the log and mail to send.
 * It holds the store's lock from beginning to end, and nothing shows before the commit. Exiting
 * without a commit is a rollback. Paths are relative to the store's directory.
 */

#ifndef LL_STORE_TRANSACTION_H
#define LL_STORE_TRANSACTION_H

#include <time.h>

#include "base/map.h"
#include "base/output.h"
#include "base/slice.h"
#include "base/text.h"
#include "store/stage.h"
#include "store/store.h"

struct transaction {
    struct store *store;
    const char *who, *method; /* for the log */
    char id[32];              /* unique, and in the order of time */
    struct stage stage;
    struct output *journal; /* NULL until there is something to put in it */
    stralloc log;           /* lines that are not yet in the journal */
    struct map files;       /* from a path to "+" and its new content, or to "-" */
    struct stream *streams;
    bool shuns_amending; /* tables are rewritten, and keep nothing of rows that have gone */

    /* Called at the start of each commit, while more can be added. */
    void (*before_commit)(void *context);
    void *context;
};

/* Takes the lock. The store's tables are read afresh, and their changes are part of the commit. */
void transaction_begin(struct transaction *txn, const char *who, const char *method);

/* Seconds since a file was made whose name starts with a transaction's id. */
time_t transaction_age_of(const char *path);

void transaction_write(struct transaction *txn, const char *path, struct slice content);
void transaction_remove(struct transaction *txn, const char *path);

/* Reads a file as this transaction would leave it. It need not have begun. */
bool transaction_read(struct transaction *txn, const char *path, struct slice *content);

/*
 * Adds a head and a body to a new file that is too large to keep in memory, and returns it for
 * more. The same path gives the same file again. See also draft.h.
 */
struct output *transaction_stream(struct transaction *txn, const char *path, struct slice head,
                                  struct slice body);
/* Whether this transaction writes or removes the file. */
bool transaction_changes(const struct transaction *txn, const char *path);

void transaction_log(struct transaction *txn, const char *what, const char *old);

/* The same, but above the other lines, as long as those are few. */
void transaction_log_heading(struct transaction *txn, const char *what);

/* Forgets all changes so far, but keeps the lock. */
void transaction_reset(struct transaction *txn);

/* Puts the changes on disk, if there are any, and releases the lock. */
void transaction_commit(struct transaction *txn);

/* Forgets them, and releases the lock. */
void transaction_cancel(struct transaction *txn);

#endif
