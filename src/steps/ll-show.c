/* ll-show: tell a member their settings, which needs no proof: the answer goes to them alone. */

#include "actions/actor.h"
#include "actions/tell.h"
#include "base/error.h"
#include "base/program.h"
#include "base/slice.h"
#include "command/service.h"
#include "command/wish.h"
#include "list/credential.h"
#include "mail/message.h"
#include "notice/notice.h"
#include "steps/step.h"
#include "typed/answer.h"
#include "typed/lines.h"
#include "typed/secret.h"

static const struct program program = {
    .name = "ll-show",
    .usage = "DIR",
    .help = "Answers a member whose message asks for nothing but their settings or help, and ends\n"
            "the dot-file. Any other message goes on to the next line.\n",
    .least = 1,
    .most = 1,
};

/* With a proof the answer is not limited, and a wrong one should be heard of. */
static bool offers_proof(const struct message *message)
{
    struct lines lines = answer_lines(message);
    struct slice secret;
    for (struct line line; lines_next(&lines, &line);)
        if (line.origin == LINE_TYPED &&
            (secret_in_line(line.text, &secret) || slice_starts(line.text, "-----BEGIN PGP")))
            return true;
    return part_is(message->root, "multipart/signed") &&
           slice_find_nocase(part_parameter(message->root, "protocol"), "pgp");
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct actor member = step_author(&step);
    if (!member.is_subscribed || step.message.problem)
        return 0;
    struct service service = {step.list, &member, .wishes = wish_read(&step.message)};
    if (wish_needs_proof(service.wishes) ||
        (offers_proof(&step.message) &&
         *credential_methods(step.list->credentials, slice_of(member.address))))
        return 0;

    step_lock(&step);
    if (step_has(&step, "answered"))
        step_finish(&step, EXIT_STOP);
    struct notice answer = service_run(&service);
    answer.in_reply_to = step.message_id;
    const char *untold =
        answer.text ? tell_author(step.list, &member, answer, ANSWER_ASKED_FOR) : "not subscribed";
    if (untold)
        step_drop(&step, untold, "");
    step_record(&step, "answered");
    step_finish(&step, EXIT_STOP);
}
