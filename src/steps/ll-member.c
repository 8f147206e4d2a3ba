/* ll-member: do what a member asks about themselves. It runs behind ll-auth. */

#include "actions/actor.h"
#include "actions/erasure.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/service.h"
#include "command/wish.h"
#include "list/credential.h"
#include "notice/notice.h"
#include "steps/holding.h"
#include "steps/step.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-member",
    .usage = "[--agreed] DIR",
    .help =
        "Runs a member's commands about their own subscription, and answers in sentences.\n\n"
        "  --agreed  the new address has agreed; for a request that ll-member itself has held\n",
    .options = "agreed",
    .least = 1,
    .most = 1,
};

static struct actor member_of(const struct step *step)
{
    struct actor member = step_user(step);
    const char *method = text_or_empty(step->delivery.method);
    member.is_unofficial =
        !credential_data(step->list->credentials, slice_of(member.address), method).len;
    return member;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct actor member = member_of(&step);
    struct service service = {step.list, &member, wish_read(&step.message),
                              .method = text_or_empty(step.delivery.method)};
    service.is_confirmed = holding_is_confirmed(&step);
    service.is_agreed = service.is_confirmed && program_option(&step.arguments, "agreed");
    service_prepare(&service);

    step_lock(&step);
    if (!step_has(&step, "answered")) {
        member = member_of(&step);
        if (service.is_agreed && !member.is_subscribed)
            step_refuse(&step, "request-stale", "");
        step_require(&step, actor_may(step.list, &member, DEED_SERVE_ONESELF, member.address));
        struct notice answer = service_run(&service);
        answer.in_reply_to = service.is_agreed ? NULL : step.message_id;
        answer.detail = step.delivery.note;
        if (answer.text)
            notice_queue(step.list, &answer);
        step_record(&step, "answered");
        step_mark_done(&step);
    }
    transaction_commit(step.list->txn);
    erasure_finish(step.list);
    step_finish(&step, 0);
}
