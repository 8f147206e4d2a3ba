/* ll-check's look at owners, modes and missing files. */

#ifndef LL_TOOLS_CHECK_FILES_H
#define LL_TOOLS_CHECK_FILES_H

#include "tools/findings.h"

/* Returns false if the list cannot even be opened. */
bool check_files(struct findings *findings);

#endif
