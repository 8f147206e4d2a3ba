/* Asking Postfix or Exim, if one is installed and takes mail for the domain, where a list's mail
 * goes. */

#ifndef LL_TOOLS_CHECK_ROUTES_H
#define LL_TOOLS_CHECK_ROUTES_H

#include "tools/findings.h"

void check_routes(struct findings *findings);

#endif
