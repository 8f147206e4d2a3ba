/* ll-owner: forward a message to the people behind the list. */

#include "actions/owner.h"
#include "base/program.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-owner",
    .usage = "DIR",
    .help =
        "Forwards the message to list.owneraddress, or if that is unset to the administrators.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    step_lock(&step);
    if (!step_has(&step, "forwarded")) {
        step_require(&step, owner_forward(step.list, &step.message));
        step_record(&step, "forwarded");
    }
    step_finish(&step, 0);
}
