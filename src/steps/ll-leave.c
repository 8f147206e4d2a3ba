/* ll-leave: unsubscribe the author. It runs again after the confirmation. */

#include "list/config.h"
#include "steps/request.h"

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
    struct transaction *txn = request_begin(&step);
    struct subscriber known;

    if (!subscriber_find(&txn->subscribers, slice_of(step.author.address), &known))
        step_refuse(&step, txn, "leave-unknown", step.author.address);
    if (!hold_is_confirmed(&step) &&
        (known.flags & FLAG_ADMIN || config_is(step.list, "unsubscribe.confirm", "yes")))
        hold_and_ask(
            &step, txn, HELD_REQUEST, argv, step.message.raw,
            (struct notice){.text = "confirm-leave", .to = {known.address.s, known.name.s}});
    request_grant(&step, txn, UNSUBSCRIBE);
}
