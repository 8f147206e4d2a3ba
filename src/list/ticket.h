/*
 * A ticket stands for one subscription in a link or a cookie. It is sealed with the list's key, so
 * nothing is stored for it, it shows no address, and it is worthless on another list.
 */

#ifndef LL_LIST_TICKET_H
#define LL_LIST_TICKET_H

#include <time.h>

#include "base/slice.h"
#include "list/list.h"

struct ticket {
    const char *address;
    const char *note; /* whatever else its purpose needs */
    int64_t made;     /* as in departures.h */
};

#define TICKET_TO_LEAVE "leave"

/* Dates it now. */
const char *ticket_make(struct list *list, const char *purpose, struct slice address,
                        const char *note);

/* Whether the list has made this text for this purpose. */
bool ticket_read(struct list *list, const char *purpose, struct slice text, struct ticket *ticket);

/* Whether that subscription still lasts, and the ticket is no older than so many seconds (or 0). */
bool ticket_is_current(struct list *list, const struct ticket *ticket, time_t life);

/* For a ticket that lasts a day at most. Spending it needs a transaction. */
bool ticket_is_spent(struct list *list, const struct ticket *ticket);
void ticket_spend(struct list *list, const struct ticket *ticket);

/* The subscriber whose current ticket to leave is a word in this subject; or NULL. */
const char *ticket_in_subject(struct list *list, const char *subject);

#endif
