/* Keeping state/ bounded. */

#ifndef LL_ACTIONS_EXPIRY_H
#define LL_ACTIONS_EXPIRY_H

#include "list/list.h"

/* Removes what has had its time. While the MTA is down, no mail is given up, however old. */
void expiry_sweep(struct list *list, bool mta_is_up);

#endif
