/* The administrators' page for the rules. */

#ifndef LL_WEB_PAGE_RULES_H
#define LL_WEB_PAGE_RULES_H

#include "web/visit.h"

void rules_page_show(struct visit *visit);
void rules_page_act(struct visit *visit);

#endif
