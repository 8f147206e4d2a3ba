/* Keeping state/ bounded. */

#ifndef LL_ACTIONS_EXPIRY_H
#define LL_ACTIONS_EXPIRY_H

#include "list/list.h"

/* Removes what has had its time. */
void expiry_sweep(struct list *list);

#endif
