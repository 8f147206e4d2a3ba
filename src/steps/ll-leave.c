/* ll-leave: unsubscribe the author. It runs again after the confirmation. */

#include "actions/actor.h"
#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "base/program.h"
#include "list/flags.h"
#include "notice/notice.h"
#include "steps/asker.h"
#include "steps/holding.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-leave",
    .usage = "DIR",
    .help =
        "Unsubscribes the From: address, once it has confirmed if unsubscribe.confirm says so.\n"
        "Administrators and moderators are always asked.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    asker_abridge(&step, "leave", "");
    struct actor actor = asker_begin(&step);
    struct ruling ruling = request_judge_leave(step.list, &actor);
    step_obey(&step, ruling);
    if (ruling.course == COURSE_PROCEED)
        asker_grant(&step, &actor, UNSUBSCRIBE);

    /* An out-of-office reply must not cost anyone their office. */
    bool has_office = actor.flags & FLAGS_OF_OFFICE;
    struct notice question = {.text = has_office ? "confirm-resign" : "confirm-leave",
                              .to = {actor.address, actor.name},
                              .as_comments = has_office};
    struct pending pending = holding_pending(&step, (const char *const *)argv, step.message.raw,
                                             has_office ? NEEDS_YES : "");
    holding_ask(&step, ASKING_TO_LEAVE, &pending, question);
}
