/*
 * All that one message or one run of a tool changes: tables, files, the log and mail to send.
 * It holds the list's lock from beginning to end, and nothing shows before the commit. Exiting
 * without a commit is a rollback. Paths are relative to the list directory.
 */

#ifndef LL_STORE_TRANSACTION_H
#define LL_STORE_TRANSACTION_H

#include "list/subscriber.h"
#include "store/stage.h"

struct transaction {
    struct list *list;
    const char *who, *method; /* for the log */
    struct table subscribers, credentials;
    char id[32]; /* unique, and in the order of time */
    struct stage stage;
    struct output *journal; /* NULL until there is something to put in it */
    stralloc log;           /* lines that are not yet in the journal */
    struct map files;       /* from a path to "+" and its new content, or to "-" */
    struct stream *streams;
};

/* Takes the lock and reads the parameters afresh. */
struct transaction *transaction_begin(struct list *list, const char *who, const char *method);

/* The same for a tool: who is the user running it. */
struct transaction *transaction_begin_on_shell(struct list *list);

void transaction_write(struct transaction *txn, const char *path, struct slice content);
void transaction_remove(struct transaction *txn, const char *path);

/* Reads a file as this transaction would leave it. */
bool transaction_read(struct transaction *txn, const char *path, struct slice *content);

/* For a new file too large to keep in memory. The same path gives the same stream again. */
struct output *transaction_stream(struct transaction *txn, const char *path);
struct output *transaction_find_stream(const struct transaction *txn,
                                       const char *path); /* or NULL */

void transaction_log(struct transaction *txn, const char *what, const char *old);

/* Forgets all changes so far, but keeps the lock. */
void transaction_reset(struct transaction *txn);

/* Puts the changes on disk, if there are any, and releases the lock. */
void transaction_commit(struct transaction *txn);

#endif
