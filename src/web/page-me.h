/* A member's own page. */

#ifndef LL_WEB_PAGE_ME_H
#define LL_WEB_PAGE_ME_H

#include "web/visit.h"

void me_show(struct visit *visit);
void me_act(struct visit *visit);

#endif
