/* Reporting what ll-check finds. */

#include "tools/findings.h"

#include "base/output.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"

void findings_report(struct findings *findings, const char *finding, const char *cure)
{
    output_print("%s\n    fix: %s\n", utf8_one_line(slice_of(finding)),
                 utf8_one_line(slice_of(cure)));
    output_flush(output_standard());
    findings->left++;
}

bool findings_repair(struct findings *findings, const char *finding)
{
    if (findings->repair)
        output_print("%s\n    repaired\n", utf8_one_line(slice_of(finding)));
    else
        findings_report(findings, finding,
                        text_format("ll-check --repair %s", text_shell_word(findings->dir)));
    return findings->repair;
}
