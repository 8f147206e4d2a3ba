/* The administrators' page for finding, adding and removing members. */

#ifndef LL_WEB_PAGE_MEMBERS_H
#define LL_WEB_PAGE_MEMBERS_H

#include "web/visit.h"

void members_show(struct visit *visit);
void members_act(struct visit *visit);
void members_csv_show(struct visit *visit);

#endif
