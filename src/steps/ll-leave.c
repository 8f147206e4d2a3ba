/* ll-leave: unsubscribe the author. It runs again after the confirmation. */

#include "actions/actor.h"
#include "actions/confirmation.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "base/program.h"
#include "notice/notice.h"
#include "steps/asker.h"
#include "steps/holding.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-leave",
    .usage = "DIR",
    .help =
        "Unsubscribes the From: address, once it has confirmed if unsubscribe.confirm says so.\n"
        "An administrator is always asked.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct actor actor = asker_begin(&step);
    struct ruling ruling = request_judge_leave(step.list, &actor);
    step_require(&step, ruling.why);

    struct notice question = {.text = "confirm-leave", .to = {actor.address, actor.name}};
    if (ruling.course == COURSE_CONFIRM)
        holding_ask(&step, ASKING_ANYONE, argv, step.message.raw, question);
    asker_grant(&step, &actor, UNSUBSCRIBE);
}
