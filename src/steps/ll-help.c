/* ll-help: tell the author how to use the list. */

#include "actions/actor.h"
#include "actions/tell.h"
#include "base/program.h"
#include "mail/message.h"
#include "notice/notice.h"
#include "steps/step.h"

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
    step_lock(&step);
    struct actor author = step_author(&step);
    struct notice help = {.text = "help", .in_reply_to = message_id(&step.message)};
    if (!step_has(&step, "told") && tell_author(step.list, &author, help))
        step_record(&step, "told");
    step_finish(&step, 0);
}
