/* The table of pauses: a subscriber with the flag N, and the day on which that ends. */

#ifndef LL_LIST_PAUSE_H
#define LL_LIST_PAUSE_H

#include "base/slice.h"
#include "list/list.h"

const char *pause_check(struct slice row);

/* "YYYY-MM-DD", or "" for none. */
const char *pause_end(const struct list *list, struct slice address);
void pause_store(struct list *list, struct slice address, const char *end);

/* Whether the day in this row has come. */
bool pause_is_over(struct slice row);

/* The addresses whose day has come, one a line. */
struct slice pause_all_due(const struct list *list);

#endif
