/* Going through a table. */

#ifndef LL_STORE_CURSOR_H
#define LL_STORE_CURSOR_H

#include "base/slice.h"
#include "store/table.h"

struct table_cursor {
    struct table *table;
    struct slice rest, remarks;
    const char *skip; /* the next row that makes no sense */
    size_t change;
};

/* Walks the rows that make sense: in the order of the file, and then those that were changed. */
struct table_cursor table_start(struct table *table);
bool table_next(struct table_cursor *cursor, struct slice *row);

#endif
