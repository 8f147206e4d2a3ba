/*
 * A table: a text file of rows that start with an address, and its index. The text is the truth.
 * Changes wait in memory, where look-ups see them, until a transaction writes them all at once.
 */

#ifndef LL_STORE_TABLE_H
#define LL_STORE_TABLE_H

#include "base/output.h"
#include "list/list.h"
#include "store/index.h"

struct table {
    struct list *list;
    const char *name;
    bool open;
    struct index_source source;
    struct index index;
    struct map changes; /* from a key to all its new rows */
};

/* The file is read at the first use. */
struct table table_of(struct list *list, enum table_kind kind);
void table_open(struct table *table);

/* Forgets the changes and lets go of the file. */
void table_close(struct table *table);

/* All the rows of an address, each with a line end. */
struct slice table_get(struct table *table, struct slice address);
void table_put(struct table *table, struct slice address, struct slice rows);

/* The rows of a key in the file, whatever changes are waiting. */
struct slice table_get_stored(struct table *table, struct slice key);

struct table_cursor {
    struct table *table;
    struct slice rest, remarks;
    const char *skip; /* the next row that makes no sense */
    size_t change;
};

/* Walks the rows that make sense: in the order of the file, and then those that were changed. */
struct table_cursor table_start(struct table *table);
bool table_next(struct table_cursor *cursor, struct slice *row);

/* Writes the text with the changes made. Comments, odd lines and the order all stay. */
void table_write(struct table *table, struct output *out);

/* Drafts the index of the file that table_write made, once that has taken the old one's place. */
void table_reindex(struct table *table, const struct stat *written);

/* Builds the index anew, whatever its state. */
void table_rebuild(struct table *table);

#endif
