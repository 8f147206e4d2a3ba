/* ll-gate: let a post pass, hold it for the moderators, or turn it away. */

#include <stdlib.h>

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "actions/post.h"
#include "actions/queue.h"
#include "base/error.h"
#include "base/program.h"
#include "base/text.h"
#include "list/config.h"
#include "list/list.h"
#include "list/receipt.h"
#include "list/rules.h"
#include "list/state.h"
#include "mail/identity.h"
#include "steps/holding.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-gate",
    .usage = "DIR PROG...",
    .help = "Runs PROG on a post if the rules, post.policy, post.nonmember, post.maxsize and the\n"
            "author's flags allow that; a post that is held goes to PROG once it is approved.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

static struct ruling judge(const struct step *step, struct rule_verdict rules)
{
    struct actor author = actor_as_poster(step->list, step_author(step));
    return post_judge(step->list, &author, rules, step->message.raw.len,
                      config_number(step->list, "post.maxsize"));
}

/* A stranger's second copy is held like the first, or a flood would leave a receipt for each. */
_Noreturn static void hold_once(struct step *step, const struct pending *pending,
                                const char *identity)
{
    struct list *list = step->list;
    if (post_is_repeat(list, identity) || (identity && receipt_exists(list, identity, "held")))
        step_drop(step, "post-repeated", text_or_empty(step->message_id));
    if (identity && step_author(step).is_subscribed)
        receipt_write_brief(list, identity, "held");
    holding_moderate(step, pending);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct rule_verdict rules = rules_for_message(step.list, &step.message);
    struct pending pending = holding_for_moderators(&step, step.next, HELD_POST);
    const char *identity = NULL;
    if (judge(&step, rules).course == COURSE_MODERATE) { /* a guess, until we have the lock */
        hold_prepare(step.list, &pending);
        identity = identity_of(&step.message, state_key(step.list));
    }

    step_lock(&step);
    if (step_has(&step, "held"))
        step_finish(&step, EXIT_STOP);
    step_finish_if_done(&step);
    struct ruling ruling = judge(&step, rules);
    step_obey(&step, ruling);
    if (ruling.course == COURSE_MODERATE)
        hold_once(&step, &pending, identity);
    step_exec(&step, step.message.raw);
}
