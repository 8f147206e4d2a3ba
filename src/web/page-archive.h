/* The archive's listings. */

#ifndef LL_WEB_PAGE_ARCHIVE_H
#define LL_WEB_PAGE_ARCHIVE_H

#include "web/visit.h"

/* Threads by their latest activity; or what a search finds. */
void archive_page_show(struct visit *visit);

/* All months; and the one that "rest" names. */
void months_show(struct visit *visit);
void month_show(struct visit *visit);

void feed_show(struct visit *visit);

#endif
