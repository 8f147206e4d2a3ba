/* Asking Postfix or Exim where a list's mail goes, if one of them takes mail for its domain. */

#ifndef LL_TOOLS_CHECK_ROUTES_H
#define LL_TOOLS_CHECK_ROUTES_H

#include "tools/findings.h"

void check_routes(struct findings *findings);

#endif
