/* The link in a question that the list has mailed. */

#ifndef LL_WEB_PAGE_CONFIRM_H
#define LL_WEB_PAGE_CONFIRM_H

#include "web/visit.h"

void confirm_show(struct visit *visit);
void confirm_act(struct visit *visit);

#endif
