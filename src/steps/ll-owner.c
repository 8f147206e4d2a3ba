/* ll-owner: forward a message to the people behind the list. */

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/owner.h"
#include "actions/queue.h"
#include "auth/once.h"
#include "base/program.h"
#include "base/slice.h"
#include "steps/holding.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-owner",
    .usage = "DIR",
    .help =
        "Forwards the message to list.owneraddress, or if that is unset to the administrators.\n"
        "Spam, and what comes in a flood, is held for the moderators.\n",
    .least = 1,
    .most = 1,
};

static bool may_pass(const struct step *step)
{
    struct actor author = step_author(step);
    return step->delivery.approved || owner_has_patience(step->list, &author);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct slice signatures = step_unspent_signatures(&step);
    struct pending pending =
        holding_for_moderators(&step, (const char *const *)argv, HELD_FOR_OWNER);
    struct slice prepared = SLICE("");
    if (may_pass(&step)) /* a guess, until we have the lock */
        prepared = owner_prepare(step.list, &step.message);
    else
        hold_prepare(step.list, &pending);

    step_lock(&step);
    once_spend(step.list, signatures);
    if (step_has(&step, "forwarded"))
        step_finish(&step, 0);
    if (!prepared.len || !may_pass(&step))
        holding_moderate(&step, &pending);
    struct actor author = step_author(&step);
    step_require(&step, owner_forward(step.list, &author, prepared));
    step_record_answer(&step, "forwarded");
    step_finish(&step, 0);
}
