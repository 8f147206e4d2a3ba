/* ll-bounce: take note of mail that could not be delivered. */

#include "actions/mailing.h"
#include "actions/returns.h"
#include "base/limit.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/open.h"
#include "mail/bounce.h"
#include "mail/complaint.h"
#include "mail/diagnosis.h"
#include "mail/message.h"
#include "send/outbox.h"
#include "steps/step.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-bounce",
    .usage = "DIR | --explain",
    .help = "Notes a failure against the subscriber whom the return address in DEFAULT names.\n\n"
            "  --explain  only print \"counts\" or \"ignored\" for the message, and why\n",
    .options = "explain",
    .least = 0,
    .most = 1,
};

static _Noreturn void explain(const struct failure *failure)
{
    for (; failure->words; failure++) {
        output_print("%s\n", cause_counts(failure->cause) ? "counts" : "ignored");
        if (*failure->recipient)
            output_print("%s: ", failure->recipient);
        output_print("%s\n", cause_in_words(failure->cause));
    }
    program_exit(0);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    bool explaining = program_option(&step.arguments, "explain");
    if (!step.list && !explaining)
        program_misuse("too few arguments");
    if (!step.list)
        step.message = message_read(LIMIT_MESSAGE);
    const struct failure *failure = bounce_read(&step.message);
    if (explaining)
        explain(failure);

    struct complaint complaint;
    bool is_complaint = complaint_read(&step.message, &complaint);
    struct slice tag = slice_of(text_or_empty(step.delivery.wildcard));

    step.list->cause = "bounce";
    list_begin(step.list, "", "bounce");
    if (is_complaint)
        returns_note_complaint(step.list, tag, complaint);
    else
        returns_note(step.list, tag, failure);
    bool has_mail = outbox_is_used(step.list);
    transaction_commit(step.list->txn);

    /* The MTA may bounce whatever it refuses, so a bounce neither sends the rest nor waits. */
    if (has_mail)
        mailing_send(step.list, SCOPE_OWN);
    return 0;
}
