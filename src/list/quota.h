/* So many events an hour or a day, counted for each address. The address "" is the whole list. */

#ifndef LL_LIST_QUOTA_H
#define LL_LIST_QUOTA_H

#include "base/slice.h"
#include "list/list.h"

enum span { AN_HOUR, A_DAY };

struct quota {
    const char *name;
    unsigned most;
    enum span span;
};

unsigned quota_left(struct list *list, struct quota quota, struct slice address);

/* These need a transaction. */
void quota_use(struct list *list, struct quota quota, struct slice address);
bool quota_take(struct list *list, struct quota quota, struct slice address); /* if any is left */
void quota_refill(struct list *list, struct quota quota, struct slice address);

/* For what is done once a day at most: says whether it may be now, and if so counts it as done. */
bool quota_take_daily(struct list *list, const char *name);

#endif
