/* ll-moderate: take an administrator's decision on a held post or request. It runs no commands. */

#include "actions/hold.h"
#include "base/record.h"
#include "base/utf8.h"
#include "list/method.h"
#include "notice/texts.h"
#include "typed/answer.h"

static const struct program program = {
    .name = "ll-moderate",
    .usage = "DIR",
    .help =
        "Approves, rejects or discards what is held for the token in DEFAULT, as the first word\n"
        "that the administrator typed says. It runs behind ll-auth.\n",
    .least = 1,
    .most = 1,
};

/* The rest of the line, and the typed lines right below it. */
static const char *read_reason(struct slice first, struct mended lines)
{
    enum { LONGEST = 2000 };
    stralloc reason = {0};
    text_add(&reason, slice_from(first, slice_span(first, ":- ")));
    for (struct line line; reason.len < LONGEST && answer_next(&lines, &line);) {
        if ((line.after_blank && reason.len) || slice_is(line.text, "--") ||
            slice_starts(line.text, "Sent from "))
            break;
        text_add_format(&reason, "%s%.*s", reason.len ? " " : "", SLICE_ARG(line.text));
    }
    return utf8_one_line(utf8_fit(text_keep(&reason), LONGEST));
}

/* With no reason, not even an empty one, the author is not told. */
static _Noreturn void drop(struct step *step, struct transaction *txn, const struct held *held,
                           const char *reason)
{
    const char *author = record_string(held->record, "author");
    struct message message = message_parse(record_body(held->record));
    transaction_remove(txn, held->path);
    transaction_log(txn,
                    reason ? text_format("reject the mail from %s: %s", author, reason)
                           : text_format("discard the mail from %s", author),
                    "");
    if (reason && *author && !list_owns(step->list, slice_of(author)))
        notice_queue(txn, &(struct notice){
                              .text = "rejected",
                              .to = {author, ""},
                              .in_reply_to = message_id(&message),
                              .subject = hold_words(step->list, record_get(held->record, "what")),
                              .detail = *reason ? phrase(step->list, "reason", reason) : ""});
    step_record(step, txn, "answered");
    step_finish(step, txn, 0);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    struct held held;
    if (step_has(&step, "answered"))
        step_finish(&step, txn, 0);
    struct subscriber admin = step_admin(&step, txn, LEVEL_COOKIE);
    if (!hold_find(&step, HELD_MODERATION, &held))
        step_refuse(&step, txn, "already-decided", "");

    struct mended lines = answer_lines(&step.message);
    struct line line = {.text = SLICE("")};
    struct slice word = answer_next(&lines, &line) ? answer_word(&line.text) : SLICE("");
    bool drops = slice_is_one_of(word, "reject discard");
    if (drops && hold_is_released(&held))
        step_refuse(&step, txn, "already-decided", "");
    if (drops)
        drop(&step, txn, &held, slice_is(word, "reject") ? read_reason(line.text, lines) : NULL);
    if (!slice_is(word, "approve"))
        step_refuse(&step, txn, "no-decision", "");
    if (!hold_is_released(&held))
        transaction_log(
            txn, text_format("approve the mail from %s", record_string(held.record, "author")), "");
    hold_release(&step, txn, held, "LL_APPROVED", admin.address.s);
}
