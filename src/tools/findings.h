/* The examinations of ll-check. */

#ifndef LL_TOOLS_FINDINGS_H
#define LL_TOOLS_FINDINGS_H

#include "list/list.h"

struct checkup {
    const char *dir;
    struct list *list; /* opened after the files have been checked */
    bool repair;
    unsigned left; /* findings that are still so */
};

/* Prints a finding and its cure. */
void checkup_report(struct checkup *checkup, const char *finding, const char *cure);

/* The same for one that --repair mends. Returns true if the caller is to mend it now. */
bool checkup_mend(struct checkup *checkup, const char *finding);

/* Owners, modes and missing files. Returns false if the list cannot even be opened. */
bool checkup_files(struct checkup *checkup);

void checkup_tables(struct checkup *checkup);

#endif
