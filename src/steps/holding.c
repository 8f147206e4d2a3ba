/* Holding, as the steps do it: once for each message, and with a line in the log. */

#include "steps/holding.h"

#include <stdlib.h>

#include "actions/actor.h"
#include "actions/moderation.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/error.h"
#include "chain/continuation.h"
#include "list/list.h"
#include "mail/message.h"
#include "store/transaction.h"

static struct pending pending_at(struct step *step, const char *const *command,
                                 struct slice message)
{
    step_id(step);
    return (struct pending){step->author.address, message,
                            continuation_at(step->list, &step->delivery, command)};
}

void holding_ask(struct step *step, enum asking asking, char **argv, struct slice message,
                 struct notice question)
{
    if (step_has(step, "asked"))
        step_finish(step, EXIT_STOP);
    step_finish_if_done(step);

    struct pending pending = pending_at(step, (const char *const *)argv, message);
    question.in_reply_to = message_id(&step->message);
    struct outcome outcome = confirmation_ask(step->list, asking, &pending, question);
    step_require(step, outcome);
    if (outcome.status == STATUS_UNCHANGED)
        step_drop(step, outcome.phrase);
    list_log(step->list, "held at %s until confirmed", step->name);
    step_record(step, "asked");
    step_finish(step, EXIT_STOP);
}

bool holding_is_confirmed(const struct step *step)
{
    const char *confirmed = step->delivery.confirmed;
    return confirmed && address_equal(slice_of(confirmed), slice_of(step->author.address));
}

void holding_moderate(struct step *step, const char *const *command, const char *what)
{
    if (step_has(step, "held"))
        step_finish(step, EXIT_STOP);
    struct actor author = step_author(step);
    struct pending pending = pending_at(step, command, step->message.raw);
    step_require(step, moderation_submit(step->list, &author, &pending, what));
    list_log(step->list, "held at %s for the moderators", step->name);
    step_record(step, "held");
    step_finish(step, EXIT_STOP);
}

void holding_resume(struct step *step, const struct held *held)
{
    if (!hold_resume(step->list, held))
        exit(EXIT_TEMPORARY);
    step_record(step, "answered");
    transaction_commit(step->list->txn);
    exit(0);
}
