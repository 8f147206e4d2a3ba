/*
 * The cdb index of a table. A key is an address in its canonical form, and its values are the
 * offsets of its rows in the text, four bytes each. Two more records hold the stamp of the text
 * that was indexed, and remarks on the rows that make no sense. Rows that have been appended since
 * are read when the index is opened.
 */

#ifndef LL_STORE_INDEX_H
#define LL_STORE_INDEX_H

#include <sys/stat.h>

#include <cdb.h>

#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "store/stamp.h"
#include "store/store.h"

struct index {
    struct cdb cdb;
    bool open;
    struct slice remarks;
    struct map tail; /* from a key to its offsets, each a size_t */
};

struct index_source {
    const struct table_type *type;
    struct slice text;
    struct stat stat;
    bool known_clean; /* no row needs a remark, which saves examining them */
};

struct remark {
    size_t offset, line;
    bool skipped;
    struct slice problem;
};

/* Returns false if the index is missing or damaged, or is not of the text as it was at this stamp.
 */
bool index_open(struct index *index, const char *path, const struct index_source *source,
                const struct stamp *indexed);

/* Builds and opens an index: at the path, or in memory if that is NULL or cannot be written. */
void index_build(struct index *index, const char *path, const struct index_source *source);
void index_close(struct index *index);

/* Appends the key's offsets, each a size_t, in order. Returns false if the index is damaged. */
bool index_find(struct index *index, struct slice key, stralloc *offsets);

/* Takes the next of the remarks, which are in the order of the text. */
bool index_next_remark(struct slice *remarks, struct remark *remark);

#endif
