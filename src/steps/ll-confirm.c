/* ll-confirm: take a cookie back, and go on with the message that was held for it. */

#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/mailing.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "actions/room.h"
#include "base/address.h"
#include "base/error.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/list.h"
#include "list/state.h"
#include "mail/message.h"
#include "steps/step.h"
#include "store/transaction.h"
#include "typed/answer.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-confirm",
    .usage = "DIR",
    .help = "Resumes the message that is held for the cookie in DEFAULT.\n"
            "Nothing in the confirming mail is executed.\n",
    .least = 1,
    .most = 1,
};

static enum assent assent_in(const struct message *message)
{
    struct lines lines = answer_lines(message);
    enum assent assent = ASSENT_NONE;
    for (struct line line; answer_next(&lines, &line);) {
        struct slice word = answer_word(&line.text);
        if (slice_among_nocase(word, "yes ja")) {
            assent = line.text.len ? assent : ASSENT_YES;
            word = answer_word(&line.text);
        }
        if (slice_is_nocase(word, "ok"))
            return ASSENT_OK;
    }
    return assent;
}

/* Holds a request to join again, after a flood has pushed it out. */
static void restore_request(struct step *step, const char *token)
{
    struct list *list = step->list;
    struct person author = step->author;
    if (address_check_own_name(slice_of(author.name)))
        author.name = "";
    struct pending pending =
        request_pending(list, (struct errand){author, "subscribe", .step = "ll-join"});
    hold_store(list, STATE_REQUESTS, token, &pending, STANDING_JOINER, NEWS_TOLD);
    transaction_commit(list->txn);
    step_lock(step);
}

static void accept_answer(struct step *step, const char *token, enum assent assent)
{
    struct held held;
    if (!hold_find(step->list, STATE_REQUESTS, token, &held) &&
        confirmation_is_to_join(step->list, token, step->author.address))
        restore_request(step, token);
    struct outcome outcome = confirmation_accept(step->list, token, assent);
    if (outcome.status == STATUS_ERROR)
        step->retry = text_format("confirm-%s", token);
    step_require(step, outcome);
    step_record(step, "answered");
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *token = step_wildcard(&step);
    enum assent assent = assent_in(&step.message);
    step.delivery.method = "cookie";

    step_lock(&step);
    bool is_again = step_has(&step, "answered");
    if (!is_again)
        accept_answer(&step, token, assent);
    transaction_commit(step.list->txn);
    if (!confirmation_resume(step.list, token))
        return EXIT_TEMPORARY;
    if (is_again)
        mailing_send(step.list, SCOPE_PASSING);
    return 0;
}
