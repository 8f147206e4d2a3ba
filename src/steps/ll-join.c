/* ll-join: subscribe the author. It runs again after the confirmation, and after an approval. */

#include <stdlib.h>

#include "list/config.h"
#include "steps/request.h"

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
    struct transaction *txn = request_begin(&step);
    struct subscriber known;
    bool approved = getenv("LL_APPROVED");

    if (subscriber_find(&txn->subscribers, slice_of(step.author.address), &known))
        step_refuse(&step, txn, "join-already", step.author.address);
    if (!approved && config_is(step.list, "subscribe.policy", "closed"))
        step_refuse(&step, txn, "join-closed", "");
    /* The question goes to the bare address: the name is a stranger's text. */
    if (!hold_is_confirmed(&step))
        hold_and_ask(&step, txn, HELD_REQUEST, argv, step.message.raw,
                     (struct notice){.text = "confirm-join", .to = {step.author.address, ""}});
    if (!approved && config_is(step.list, "subscribe.policy", "moderated"))
        hold_for_moderators(&step, txn, (const char *const *)argv, "join");
    request_grant(&step, txn, SUBSCRIBE);
}
