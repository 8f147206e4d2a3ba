/* ll-check's look at the tables, the credentials and the administrators. */

#ifndef LL_TOOLS_CHECK_TABLES_H
#define LL_TOOLS_CHECK_TABLES_H

#include "tools/findings.h"

void check_tables(struct findings *findings);

#endif
