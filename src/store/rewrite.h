/* Writing a table anew. */

#ifndef LL_STORE_REWRITE_H
#define LL_STORE_REWRITE_H

#include "base/output.h"
#include "store/table.h"

/* Writes the text with the changes made. Comments, odd lines and the order all stay. */
void rewrite_table(struct table *table, struct output *out);

/* Whether it has what amendments leave of rows. That does not stay. */
bool rewrite_would_shrink(struct table *table);

#endif
