/* Reporting what ll-check finds. */

#include "tools/findings.h"

#include "base/output.h"
#include "base/utf8.h"
#include "chain/paths.h"

void checkup_report(struct checkup *checkup, const char *finding, const char *cure)
{
    output_print("%s\n    fix: %s\n", utf8_one_line(slice_of(finding)),
                 utf8_one_line(slice_of(cure)));
    output_flush(output_standard());
    checkup->left++;
}

bool checkup_mend(struct checkup *checkup, const char *finding)
{
    if (checkup->repair)
        output_print("%s\n    repaired\n", utf8_one_line(slice_of(finding)));
    else
        checkup_report(checkup, finding,
                       text_format("ll-check --repair %s", workflow_quote(checkup->dir)));
    return checkup->repair;
}
