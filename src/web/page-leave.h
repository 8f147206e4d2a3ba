/* The link in List-Unsubscribe: (RFC 8058). */

#ifndef LL_WEB_PAGE_LEAVE_H
#define LL_WEB_PAGE_LEAVE_H

#include "web/visit.h"

void leave_show(struct visit *visit);
void leave_act(struct visit *visit);

#endif
