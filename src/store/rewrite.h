/* Writing a table anew. */

#ifndef LL_STORE_REWRITE_H
#define LL_STORE_REWRITE_H

#include "base/output.h"
#include "store/table.h"

/* Writes the text with the changes made. Comments, odd lines and the order all stay. */
void rewrite_table(struct table *table, struct output *out);

#endif
