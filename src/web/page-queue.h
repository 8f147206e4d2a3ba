/* The moderators' pages. */

#ifndef LL_WEB_PAGE_QUEUE_H
#define LL_WEB_PAGE_QUEUE_H

#include "web/visit.h"

void queue_page_show(struct visit *visit);
void queue_page_act(struct visit *visit);

/* One held message, as "ID", or its attachment, as "ID/NUMBER". */
void held_page_show(struct visit *visit);

#endif
