/*
 * A table: a text file of rows that start with an address, and its index. The text is the truth.
 * Changes wait in memory, where look-ups see them, until a transaction writes them all at once.
 */

#ifndef LL_STORE_TABLE_H
#define LL_STORE_TABLE_H

#include <sys/stat.h>

#include "base/map.h"
#include "base/slice.h"
#include "store/index.h"
#include "store/store.h"

/* From this many bytes on, a text may be amended where it lies; see amend.h. */
enum { TABLE_LARGE = 1 << 20 };

struct table {
    struct store *store;
    bool open;
    bool is_absent; /* its file, which is optional */
    bool reported;  /* its odd rows have been complained of */
    struct index_source source;
    struct index index;
    struct seal seal;
    /* A reader without the store's lock keeps a large text from being amended under its eyes. */
    bool is_guarded;
    bool is_walked;     /* so the guard stays up */
    int guard;          /* the text's descriptor, on which it takes a shared lock */
    struct map changes; /* from a key to all its new rows */
};

/* The file is read at the first use. */
struct table table_of(struct store *store, const struct table_type *type);
const struct table_type *table_type_named(const struct store *store, struct slice name);
const char *table_name(const struct table *table);
void table_open(struct table *table);

/* The same, and its text then stays as it is until it is closed. */
void table_open_to_walk(struct table *table);

/* Forgets the changes and lets go of the file. */
void table_close(struct table *table);

/* All the rows of an address, each with a line end. */
struct slice table_get(struct table *table, struct slice address);
void table_put(struct table *table, struct slice address, struct slice rows);

/* The rows of a key in the file, whatever changes are waiting. */
struct slice table_get_stored(struct table *table, struct slice key);

/* Appends where those rows start, each a size_t. The table must be open. */
void table_find_stored(struct table *table, struct slice key, stralloc *offsets);

/* Indexes the file that a transaction has written, once that has taken the old one's place. */
void table_reindex(struct table *table, const struct stat *written);

/* Builds the index anew, whatever its state. */
void table_rebuild(struct table *table);

#endif
