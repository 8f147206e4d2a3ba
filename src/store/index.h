/*
 * The cdb index of a table. A key is an address in its canonical form, and its values are the
 * offsets of its rows in the text, four bytes each. Two more records hold the stamp of the text
 * that was indexed, and remarks on the rows that make no sense.
 */

#ifndef LL_STORE_INDEX_H
#define LL_STORE_INDEX_H

#include <cdb.h>
#include <sys/stat.h>

#include "base/text.h"

enum table_kind { TABLE_SUBSCRIBERS, TABLE_CREDENTIALS };

struct index {
    struct cdb cdb;
    bool open;
    struct slice remarks;
    const char *destination; /* of a draft that is still to be installed */
};

struct index_source {
    enum table_kind kind;
    struct slice text;
    struct stat stat;
    bool known_clean; /* no row needs a remark, which saves examining them */
};

struct remark {
    size_t offset, line;
    bool skipped;
    struct slice problem;
};

/* Returns false if the index is missing, stale or damaged. */
bool index_open(struct index *index, const char *path, const struct index_source *source);

/*
 * Builds and opens an index: beside the path, or in memory if that is NULL or cannot be written.
 * Installing syncs it and renames it to the path; if that fails, it must not be searched.
 */
void index_draft(struct index *index, const char *path, const struct index_source *source);
bool index_install(struct index *index);
void index_close(struct index *index);

/* Appends the key's offsets, each a size_t, in order. Returns false if the index is damaged. */
bool index_find(struct index *index, struct slice key, stralloc *offsets);

/* Takes the next of the remarks, which are in the order of the text. */
bool index_next_remark(struct slice *remarks, struct remark *remark);

#endif
