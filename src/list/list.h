/* A list: a directory with parameters, tables, and one transaction at a time. */

#ifndef LL_LIST_LIST_H
#define LL_LIST_LIST_H

#include "base/error.h"
#include "base/map.h"
#include "store/store.h"
#include "store/table.h"
#include "store/transaction.h"

enum { LIST_FORMAT = 1 };

/* An empty file, whose time is that of the janitor's last run. */
#define LIST_TENDED "tended"

struct rules;

struct list {
    const char *dir; /* absolute */
    struct map config;
    bool tolerant; /* of invalid parameters: for the tools that show or mend them */
    struct store *store;
    struct table *subscribers, *credentials, *aliases, *pauses;
    struct map erased; /* in this transaction: the keys of those of whom no history is kept */
    struct map moves;  /* in this transaction: from a member's new key to their first, or "" */
    struct transaction *txn;                              /* see list_begin */
    enum { MARKS_UNKNOWN, MARKS_NONE, MARKS_SOME } marks; /* in this transaction; see mark.h */
    struct rules *rules;                                  /* see rules.h */
    const char
        *cause;   /* a name for what the program is working on, which its mail is filed under */
    char key[64]; /* see state_key */
};

/* The full path of a file of the list. */
const char *list_file(const struct list *list, const char *path);
PRINTF_LIKE(2) const char *list_path(const struct list *list, const char *format, ...);

/* Adds a line with no old value to the transaction's log. */
PRINTF_LIKE(2) void list_log(struct list *list, const char *format, ...);

#endif
