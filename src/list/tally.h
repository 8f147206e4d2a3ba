/* Log lines that a flood can cause. After fifty of a kind in an hour, they are only counted. */

#ifndef LL_LIST_TALLY_H
#define LL_LIST_TALLY_H

#include "list/list.h"

/* The kind says what happened, with nothing in it that a stranger chooses. */
void tally_log(struct list *list, const char *kind, const char *line);

/* Logs the counts. */
void tally_flush(struct list *list);

#endif
