/* The administrators' pages about members. */

#ifndef LL_PAGE_MEMBERS_H
#define LL_PAGE_MEMBERS_H

#include "web/visit.h"

/* Finding, adding and removing. */
void members_show(struct visit *visit);
void members_act(struct visit *visit);
void members_csv_show(struct visit *visit);

/* The one that the query names. */
void member_show(struct visit *visit);
void member_act(struct visit *visit);

#endif
