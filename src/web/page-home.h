/* A list's page. Its forms to join and to leave only ever have a question mailed. */

#ifndef LL_WEB_PAGE_HOME_H
#define LL_WEB_PAGE_HOME_H

#include "web/visit.h"

void home_show(struct visit *visit);
void home_act(struct visit *visit);

#endif
