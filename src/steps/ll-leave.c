/* ll-leave: unsubscribe the author. It runs again after the confirmation. */

#include "actions/actor.h"
#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "base/address.h"
#include "base/program.h"
#include "list/ticket.h"
#include "notice/notice.h"
#include "steps/asker.h"
#include "steps/holding.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-leave",
    .usage = "DIR",
    .help =
        "Unsubscribes the From: address, once it has confirmed if unsubscribe.confirm says so.\n"
        "The token from a post's List-Unsubscribe: in the subject names the address instead, and\n"
        "needs no confirmation. Administrators and moderators are always asked.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *holder = ticket_in_subject(step.list, step.subject);
    if (holder)
        step.author = (struct person){holder, ""};
    asker_abridge(&step, "leave", "");
    struct actor actor = asker_begin(&step);
    actor.has_ticket = holder;
    if (holder)
        step.list->txn->method = "link";
    struct ruling ruling = request_judge_leave(step.list, &actor);
    step_obey(&step, ruling);
    if (ruling.course == COURSE_PROCEED)
        asker_grant(&step, &actor, UNSUBSCRIBE);

    const char *fields;
    struct notice question = request_question(&actor, UNSUBSCRIBE, &fields);
    struct pending pending =
        holding_pending(&step, (const char *const *)argv, step.message.raw, fields);
    holding_ask(&step, ASKING_TO_LEAVE, &pending, question);
}
