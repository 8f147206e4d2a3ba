/*
 * When people last left the list, so that a link which was made before that is dead even if they
 * come back. Only a keyed hash of each address is kept, and only by a list that has had pages.
 */

#ifndef LL_LIST_DEPARTURES_H
#define LL_LIST_DEPARTURES_H

#include "list/list.h"

/* The time in microseconds, since one can leave, join and get a post within a second. */
int64_t departures_now(void);

/* Notes those whom the transaction takes off the list, or out of an office. */
void departures_record(struct list *list);

/* Whether the address is subscribed, and has been ever since that time. */
bool departures_has_stayed(struct list *list, const char *address, int64_t since);
bool departures_has_kept_office(struct list *list, const char *address, int64_t since);

#endif
