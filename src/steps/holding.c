/* Holding, as the steps do it: once for each message, and with a line in the log. */

#include "steps/holding.h"

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "base/address.h"
#include "base/error.h"
#include "base/text.h"
#include "chain/continuation.h"
#include "send/outbox.h"

struct pending holding_pending(struct step *step, const char *const *command, struct slice message,
                               const char *fields)
{
    step_id(step);
    return (struct pending){fields, step->author.address, message,
                            continuation_at(step->list, &step->delivery, command)};
}

void holding_ask(struct step *step, enum asking asking, const struct pending *pending,
                 struct notice question)
{
    if (step_has(step, "asked"))
        step_finish(step, EXIT_STOP);
    step_finish_if_done(step);

    struct actor author = step_author(step);
    question.in_reply_to = step->message_id;
    struct outcome outcome = confirmation_ask(step->list, asking, &author, pending, question);
    step_require(step, outcome);
    if (outcome.status == STATUS_UNCHANGED)
        step_drop(step, outcome.phrase, "");
    step_log(step, text_format("held at %s until confirmed", step->name), "");
    step_record_answer(step, "asked");
    step_finish(step, EXIT_STOP);
}

bool holding_is_confirmed(const struct step *step)
{
    const char *confirmed = step->delivery.confirmed;
    return confirmed && address_equal(slice_of(confirmed), slice_of(step->author.address));
}

struct pending holding_for_moderators(struct step *step, const char *const *command,
                                      const char *what)
{
    return holding_pending(step, command, step->message.raw, text_format("what %s\n", what));
}

void holding_moderate(struct step *step, const struct pending *pending)
{
    if (step_has(step, "held"))
        step_finish(step, EXIT_STOP);
    struct actor author = actor_as_poster(step->list, step_author(step));
    struct envelope envelope = {step->list->cause, step->subject, step->message_id};
    struct outcome outcome = queue_add(step->list, &author, pending, envelope);
    step_require(step, outcome);
    if (outcome.status == STATUS_DONE)
        step_log(step, text_format("held at %s for the moderators", step->name), "");
    /* With no notice, only a crash brings it again, and then it is still held. */
    if (outbox_is_used(step->list))
        step_record_answer(step, "held");
    step_finish(step, EXIT_STOP);
}
