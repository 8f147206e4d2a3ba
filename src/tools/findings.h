/* What ll-check finds, and what it mends. */

#ifndef LL_TOOLS_FINDINGS_H
#define LL_TOOLS_FINDINGS_H

#include "list/list.h"

struct findings {
    const char *dir;
    struct list *list; /* opened after the files have been checked */
    bool repair;
    unsigned left; /* findings that are still so */
};

/* Prints a finding and its cure. */
void findings_report(struct findings *findings, const char *finding, const char *cure);

/* The same for one that --repair mends. Returns true if the caller is to mend it now. */
bool findings_repair(struct findings *findings, const char *finding);

#endif
