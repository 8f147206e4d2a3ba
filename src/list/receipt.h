/* A receipt says that a thing has been done for the message with this id. */

#ifndef LL_LIST_RECEIPT_H
#define LL_LIST_RECEIPT_H

#include "list/list.h"

bool receipt_exists(const struct list *list, const char *id, const char *what);
void receipt_write(struct list *list, const char *id, const char *what);

/* One that is kept for two days only: for junk, where doing the thing again does no harm. */
void receipt_write_brief(struct list *list, const char *id, const char *what);

#endif
