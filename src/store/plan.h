/* Where a table's changes go in its text. */

#ifndef LL_STORE_PLAN_H
#define LL_STORE_PLAN_H

#include <stdint.h>

#include <skalibs/stralloc.h>

#include "base/slice.h"
#include "store/table.h"

/* The row at this offset goes, and another may take its place. */
struct edit {
    size_t offset;
    struct slice replacement;
};

struct plan {
    struct table *table;
    const struct edit *edits; /* in the order of the text */
    size_t count;
    const char *line_end;
    const uint32_t *placed; /* for each change, how many bytes of its rows the edits use up */
};

struct plan plan_make(struct table *table);

/* Appends those rows of the change of this number that have no place yet, with their line ends. */
void plan_add_new(const struct plan *plan, size_t change, stralloc *rows);

#endif
