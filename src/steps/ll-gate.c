/* ll-gate: let a post pass, hold it for the moderators, or turn it away. */

#include <stdlib.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/post.h"
#include "base/error.h"
#include "base/program.h"
#include "steps/holding.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-gate",
    .usage = "DIR PROG...",
    .help = "Runs PROG on a post if post.policy, post.nonmember, post.maxsize and the author's\n"
            "flags allow that; a post that is held goes to PROG once it is approved.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    step_lock(&step);
    if (step_has(&step, "held"))
        step_finish(&step, EXIT_STOP);
    step_finish_if_done(&step);

    struct actor author = step_author(&step);
    struct ruling ruling = post_judge(step.list, &author, &step.message);
    if (ruling.course == COURSE_DISCARD)
        step_drop(&step, "discarded");
    step_require(&step, ruling.why);
    if (ruling.course == COURSE_MODERATE)
        holding_moderate(&step, step.next, "post");
    step_exec(&step, step.message.raw);
}
