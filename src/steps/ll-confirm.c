/* ll-confirm: take a cookie back, and go on with the message that was held for it. */

#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "mail/message.h"
#include "steps/holding.h"
#include "steps/step.h"
#include "typed/answer.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-confirm",
    .usage = "DIR",
    .help = "Resumes the message that is held for the cookie in DEFAULT.\n"
            "Nothing in the confirming mail is executed.\n",
    .least = 1,
    .most = 1,
};

static bool says_ok(const struct message *message)
{
    struct lines lines = answer_lines(message);
    for (struct line line; answer_next(&lines, &line);) {
        struct slice word = answer_word(&line.text);
        if (slice_among_nocase(word, "yes ja"))
            word = answer_word(&line.text);
        if (slice_is_nocase(word, "ok"))
            return true;
    }
    return false;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    bool has_ok = says_ok(&step.message);
    step.delivery.method = "cookie";
    step_lock(&step);
    if (step_has(&step, "answered"))
        step_finish(&step, 0);

    struct held held;
    struct outcome outcome = confirmation_accept(step.list, step_wildcard(&step), has_ok, &held);
    if (outcome.status == STATUS_ERROR)
        step.retry = text_format("confirm-%s", step_wildcard(&step));
    step_require(&step, outcome);
    holding_resume(&step, &held);
}
