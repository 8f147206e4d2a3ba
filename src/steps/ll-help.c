/* ll-help: tell the author how to use the list. */

#include "actions/actor.h"
#include "actions/tell.h"
#include "base/program.h"
#include "base/text.h"
#include "notice/notice.h"
#include "steps/step.h"
#include "typed/answer.h"

static const struct program program = {
    .name = "ll-help",
    .usage = "DIR",
    .help = "Answers with the text \"help\", a few times an hour at most.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    enum answer answer =
        answer_asks_for(&step.message, "help info hilfe") ? ANSWER_ASKED_FOR : ANSWER_UNASKED;
    step_lock(&step);
    if (step_has(&step, "told"))
        step_finish(&step, 0);

    struct actor author = step_author(&step);
    struct notice help = {.text = "help", .in_reply_to = step.message_id};
    const char *why_not = tell_author(step.list, &author, help, answer);
    if (why_not)
        step_log(&step, text_format("refused at %s: %s", step.name, why_not), "");
    else
        step_record_answer(&step, "told");
    step_finish(&step, 0);
}
