/* ll-post: send a post to the subscribers, archive it, and keep it for the next digest. */

#include "actions/outgoing.h"
#include "actions/post.h"
#include "base/map.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/state.h"
#include "mail/identity.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-post",
    .usage = "DIR",
    .help = "Distributes the message to the list, once. It asks no questions; ll-gate does.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct slice post = SLICE("");
    if (!step.message.problem)
        post = outgoing_prepare(step.list, &step.message, step.delivery.altered);

    const char *identity = post.len ? identity_of(&step.message, state_key(step.list)) : NULL;
    struct map spared = post_spared(step.list, &step.message);
    struct post prepared = post_prepare(step.list, post);

    step_lock(&step);
    if (step.message.problem)
        step_refuse(&step, step.message.problem, "");
    if (!step_has(&step, "posted")) {
        if (post_is_repeat(step.list, identity))
            step_drop(&step, "post-repeated", text_or_empty(step.message_id));
        post_distribute(step.list, prepared, identity, &spared);
        step_record(&step, "posted");
        step_mark_done(&step);
    }
    step_finish(&step, 0);
}
