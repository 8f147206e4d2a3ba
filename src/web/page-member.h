/* The administrators' page about the member whom the query names. */

#ifndef LL_WEB_PAGE_MEMBER_H
#define LL_WEB_PAGE_MEMBER_H

#include "web/visit.h"

void member_show(struct visit *visit);
void member_act(struct visit *visit);

#endif
