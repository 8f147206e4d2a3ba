/* Which page a path leads to, and who may see it. */

#ifndef LL_WEB_ROUTES_H
#define LL_WEB_ROUTES_H

#include "web/visit.h"

_Noreturn void routes_follow(struct visit *visit);

#endif
