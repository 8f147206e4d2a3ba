/*
 * The table of subscribers: address, flags and name. Hand edits are expected, so blanks may stand
 * for tabs and columns may be missing.
 */

#ifndef LL_LIST_SUBSCRIBER_H
#define LL_LIST_SUBSCRIBER_H

#include "base/slice.h"
#include "store/cursor.h"
#include "store/table.h"

struct subscriber {
    struct slice address, name;
    unsigned flags;
};

/* These return NULL, or why the row makes no sense. They do not check the address. */
const char *subscriber_read(struct slice row, struct subscriber *subscriber);
const char *subscriber_check(struct slice row);

/* Why a row may not say what its writer meant; or NULL. */
const char *subscriber_doubt(struct slice row);

/* As a row, with the line end. */
struct slice subscriber_write(const struct subscriber *subscriber);

/* The first of some rows, or of an address's. Its slices are also strings; its name is UTF-8. */
bool subscriber_first(struct slice rows, struct subscriber *found);
bool subscriber_find(struct table *subscribers, struct slice address, struct subscriber *found);
void subscriber_store(struct table *subscribers, const struct subscriber *subscriber);

/* Walks the table. The slices are the file's own bytes, until subscriber_keep has copied them. */
bool subscriber_next(struct table_cursor *cursor, struct subscriber *subscriber);
void subscriber_keep(struct subscriber *subscriber);
const char *subscriber_name(const struct subscriber *subscriber);

/* Those who have any of these flags, ended by one without an address. */
const struct subscriber *subscriber_with(struct table *subscribers, unsigned flags);

/* Whether there are any in such an array, and the mail of each bounces. */
bool subscriber_all_bounce(const struct subscriber *some);

#endif
