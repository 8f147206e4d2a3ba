/* A site's lists. Those without web.url are not shown. */

#ifndef LL_WEB_PAGE_SITE_H
#define LL_WEB_PAGE_SITE_H

#include "web/visit.h"

_Noreturn void site_page_show(struct visit *visit);

/* Whether a directory is a list that has pages, as far as that shows without opening it. */
bool site_page_offers(const char *dir);

#endif
