/* ll-join: subscribe the author. It runs again after the confirmation, and after an approval. */

#include <stdlib.h>

#include "actions/actor.h"
#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "actions/request.h"
#include "base/program.h"
#include "list/rule.h"
#include "list/rules.h"
#include "mail/header.h"
#include "notice/notice.h"
#include "steps/asker.h"
#include "steps/holding.h"
#include "steps/step.h"
#include "typed/answer.h"

static const struct program program = {
    .name = "ll-join",
    .usage = "DIR",
    .help = "Subscribes the From: address once it has confirmed, if subscribe.policy allows.\n",
    .least = 1,
    .most = 1,
};

/* Few fields are kept until the confirmation, so this one stands for those that a rule matched. */
#define HELD_BY_RULE "X-Held-By-Rule"

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *const *command = (const char *const *)argv;
    bool is_plain = answer_asks_for(&step.message,
                                    "subscribe join subscription add anmelden anmeldung beitreten");
    struct rule_verdict rules = rules_for_message(step.list, &step.message);
    if (rules.action < RULE_HOLD && header_has(step.message.header, HELD_BY_RULE))
        rules.action = RULE_HOLD;
    bool is_ruled = rules.action == RULE_HOLD;
    asker_abridge(&step, "join", is_ruled ? HELD_BY_RULE ": yes\n" : "");

    struct actor actor = asker_begin(&step);
    struct ruling ruling = request_judge_join(step.list, &actor, rules, step.delivery.approved);
    step_obey(&step, ruling);
    if (ruling.course == COURSE_CONFIRM) {
        const char *fields;
        struct notice question = request_question(&actor, SUBSCRIBE, &fields);
        struct pending pending =
            holding_pending(&step, command, step.message.raw, is_ruled ? "ruled yes\n" : fields);
        holding_ask(&step, is_plain ? ASKING_TO_JOIN : ASKING_TO_JOIN_DOUBTFULLY, &pending,
                    question);
    }
    if (ruling.course == COURSE_MODERATE) {
        struct pending pending = holding_for_moderators(&step, command, HELD_JOIN);
        holding_moderate(&step, &pending);
    }
    asker_grant(&step, &actor, SUBSCRIBE);
}
