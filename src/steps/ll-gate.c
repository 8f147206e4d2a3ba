/* ll-gate: let a post pass, hold it for the moderators, or turn it away. */

#include <stdlib.h>

#include "actions/hold.h"
#include "list/config.h"

static const struct program program = {
    .name = "ll-gate",
    .usage = "DIR PROG...",
    .help = "Runs PROG on a post if post.policy, post.nonmember, post.maxsize and the author's\n"
            "flags allow that; a post that is held goes to PROG once it is approved.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

/* "pass", or one of the values of post.nonmember. */
static const char *decide(const struct step *step, struct transaction *txn)
{
    const struct list *list = step->list;
    struct subscriber author = {0};
    bool subscribed = subscriber_find(&txn->subscribers, slice_of(step->author.address), &author);
    bool entitled =
        config_is(list, "post.policy", "open") ||
        (config_is(list, "post.policy", "admins") ? author.flags & FLAG_ADMIN : subscribed);
    if (!entitled)
        return config_get(list, "post.nonmember");
    return author.flags & FLAG_MODERATED || config_is(list, "post.policy", "moderated") ? "hold"
                                                                                        : "pass";
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    const char *decision = step_has(&step, "held") ? "hold" : decide(&step, txn);
    int64_t most = config_number(step.list, "post.maxsize");

    if (!step_has(&step, "held"))
        step_finish_if_done(&step, txn);
    if (!strcmp(decision, "discard")) {
        transaction_log(txn, "refused at ll-gate: discarded", "");
        transaction_commit(txn);
        return EXIT_STOP;
    }
    if (!strcmp(decision, "reject"))
        step_refuse(&step, txn,
                    config_is(step.list, "post.policy", "admins") ? "post-admins-only"
                                                                  : "post-members-only",
                    step.author.address);
    if (most && step.message.raw.len > (uint64_t)most)
        step_refuse(&step, txn, "post-too-large", "");
    if (!strcmp(decision, "hold"))
        hold_for_moderators(&step, txn, step.next, "post");
    transaction_commit(txn);
    step_exec(&step, step.message.raw);
}
