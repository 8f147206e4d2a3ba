/* ll-confirm: take a cookie back, and go on with the message that was held for it. */

#include "actions/hold.h"
#include "base/file.h"
#include "base/record.h"
#include "list/config.h"
#include "typed/answer.h"

static const struct program program = {
    .name = "ll-confirm",
    .usage = "DIR",
    .help = "Resumes the message that is held for the cookie in DEFAULT.\n"
            "Nothing in the confirming mail is executed.\n",
    .least = 1,
    .most = 1,
};

static bool says_ok(const struct message *message)
{
    struct mended lines = answer_lines(message);
    for (struct line line; answer_next(&lines, &line);) {
        struct slice word = answer_word(&line.text);
        if (slice_is_one_of(word, "yes ja"))
            word = answer_word(&line.text);
        if (slice_is(word, "ok"))
            return true;
    }
    return false;
}

static bool has_expired(const struct list *list, const struct held *held)
{
    int64_t days = config_number(list, "auth.maxage");
    return days && !hold_is_released(held) &&
           file_age(list_path(list, "%s", held->path)) > days * DAY;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    struct held held;
    txn->method = "cookie";
    if (step_has(&step, "answered"))
        step_finish(&step, txn, 0);
    if (!hold_find(&step, HELD_COOKIE, &held) && !hold_find(&step, HELD_REQUEST, &held))
        step_refuse(&step, txn, "cookie-unknown", "");
    if (has_expired(step.list, &held))
        step_refuse(&step, txn, "cookie-expired", "");
    /* A vacation program can answer a question, but will not say this. */
    if (record_get(held.record, "needs-ok") && !says_ok(&step.message))
        step_refuse(&step, txn, "cookie-needs-ok", "");
    hold_release(&step, txn, held, "LL_CONFIRMED", record_string(held.record, "author"));
}
