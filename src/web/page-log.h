/* How the list is doing, its log, and undoing a change. */

#ifndef LL_WEB_PAGE_LOG_H
#define LL_WEB_PAGE_LOG_H

#include "web/visit.h"

void log_page_show(struct visit *visit);

/* Without the field "sure", it only shows what would be done. */
void log_page_act(struct visit *visit);

#endif
