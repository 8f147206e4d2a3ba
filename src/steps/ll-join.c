/* ll-join: subscribe the author. It runs again after the confirmation, and after an approval. */

#include <stdlib.h>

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
    .name = "ll-join",
    .usage = "DIR",
    .help = "Subscribes the From: address once it has confirmed, if subscribe.policy allows.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct actor actor = asker_begin(&step);
    struct ruling ruling = request_judge_join(step.list, &actor, step.delivery.approved);
    step_require(&step, ruling.why);

    /* The question goes to the bare address: the name is a stranger's text. */
    struct notice question = {.text = "confirm-join", .to = {actor.address, ""}};
    if (ruling.course == COURSE_CONFIRM)
        holding_ask(&step, ASKING_ANYONE, argv, step.message.raw, question);
    if (ruling.course == COURSE_MODERATE)
        holding_moderate(&step, (const char *const *)argv, "join");
    asker_grant(&step, &actor, SUBSCRIBE);
}
