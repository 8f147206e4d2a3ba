/*
 * Providers that turn the list's mail away, and readers who call it spam. Anyone can forge either,
 * so they are logged and summed up for the administrators, and nothing else follows from them.
 */

#ifndef LL_ACTIONS_TROUBLE_H
#define LL_ACTIONS_TROUBLE_H

#include "list/list.h"
#include "mail/bounce.h"
#include "mail/complaint.h"

void trouble_note_rejection(struct list *list, const char *recipient,
                            const struct failure *failure);

void trouble_note_complaint(struct list *list, const struct complaint *complaint);

/* Queues the summary, once a day at most. */
void trouble_tell(struct list *list);

#endif
