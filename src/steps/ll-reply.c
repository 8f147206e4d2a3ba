/* ll-reply: send an administrator the results of a message, and the mail that its commands caused.
 */

#include <unistd.h>

#include "base/charset.h"
#include "base/file.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "notice/report.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-reply",
    .usage = "DIR",
    .help = "Mails an administrator the results on standard input, which ll-admin has made.\n"
            "On a line of its own, it ignores its input and mails the results that were stored.\n",
    .least = 1,
    .most = 1,
};

/* A filter may have left them in any state. */
static struct slice read_results(void)
{
    struct slice results = text_unix_lines(charset_decode(SLICE(""), file_map(0, "the results")));
    if (results.len && slice_last(results) != '\n')
        results = slice_of(text_format("%s\n", results.s));
    return results;
}

int main(int argc, char **argv)
{
    lseek(0, 0, SEEK_SET); /* a script before us may have read the same file */
    struct step step = step_begin(program, argc, argv);
    bool has_results = step.delivery.results;
    struct slice results = has_results ? read_results() : SLICE("");

    step_lock(&step);
    report_queue(step.list, step_id(&step), has_results ? &results : NULL);
    step_finish(&step, 0);
}
