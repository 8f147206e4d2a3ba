/* One line of a table: an address, then columns that depend on the table. */

#ifndef LL_STORE_ROW_H
#define LL_STORE_ROW_H

#include "base/slice.h"

/* In a large table, a row that goes is overwritten by this comment, until the next rewrite. */
#define ROW_GONE "#gone#"

/* Takes the next line off a table's text that is neither empty nor a comment, and trims it. */
bool row_next(struct slice *rest, struct slice *row);
struct slice row_address(struct slice row);
struct slice row_second(struct slice row); /* its second word */

/* The columns between tabs, with the line end. */
struct slice row_join(struct slice address, struct slice second, struct slice third);

#endif
