/* ll-check's look at how mail leaves, and at mail that has not. */

#ifndef LL_TOOLS_CHECK_OUTBOX_H
#define LL_TOOLS_CHECK_OUTBOX_H

#include "tools/findings.h"

void check_outbox(struct findings *findings);

#endif
