/* ll-member: do what a member asks about themselves. It runs behind ll-auth. */

#include "actions/actor.h"
#include "actions/confirmation.h"
#include "actions/erasure.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/service.h"
#include "command/wish.h"
#include "list/credential.h"
#include "mail/compose.h"
#include "mail/message.h"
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

/* Only the one wish is held, so no secret beside it is. */
static struct outcome ask(void *context, const struct wish *wish, struct notice question)
{
    struct step *step = context, onward = *step;
    struct actor asked = step_user(step);
    stralloc request = {0};
    compose_field(&request, "From", asked.address);
    compose_message_id(&request, SLICE("localhost"));
    compose_text(&request, "text/plain", slice_of(text_format("%s\n", wish_describe(wish))));
    onward.message = message_parse(text_keep(&request));
    onward.delivery.id = onward.delivery.confirmed = onward.delivery.note = NULL;

    bool is_other = wish->kind != WISH_FORGET;
    const char *command[] = {text_format("%s/ll-member", program_directory()), "--agreed",
                             step->list->dir, NULL};
    struct pending pending =
        holding_pending(&onward, command, onward.message.raw, is_other ? NEEDS_YES : NEEDS_OK);
    asked.address = question.to.address;
    return confirmation_ask(step->list, is_other ? ASKING_OTHER_ADDRESS : ASKING_SUBSCRIBER, &asked,
                            &pending, question);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct actor member = member_of(&step);
    struct service service = {step.list, &member, wish_read(&step.message), .ask = ask,
                              .context = &step};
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
