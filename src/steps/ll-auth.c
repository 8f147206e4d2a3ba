/* ll-auth: tie a message to a subscriber and run a program on it, or stop. */

#include "actions/hold.h"
#include "auth/pass.h"
#include "auth/secrets.h"
#include "base/process.h"
#include "base/record.h"
#include "list/config.h"
#include "list/method.h"
#include "mail/body.h"
#include "notice/layout.h"
#include "notice/texts.h"
#include "send/outbox.h"
#include "typed/lines.h"
#include "typed/secret.h"

static const struct program program = {
    .name = "ll-auth",
    .usage = "[--level N|PARAMETER] [--given N] DIR PROG...",
    .help = "Runs PROG on the message, less its secrets, if it proves to be from a subscriber.\n"
            "PROG gets LL_USER, LL_METHOD and LL_LEVEL.\n\n"
            "  --level  the weakest proof to accept, 0 to 9; admin.minlevel if not given\n"
            "  --given  the level that knowing this address proves; PROG must check its token\n",
    .options = "level= given=",
    .least = 2,
    .most = ANY_NUMBER,
};

static int level_of(const struct step *step, const char *option, const char *otherwise)
{
    const char *text = program_option(&step->arguments, option);
    text = text ? text : otherwise;
    int64_t level = slice_number(
        slice_of(parameter_find(slice_of(text)) ? config_get(step->list, text) : text));
    if (level < 0 || level > LEVEL_HIGHEST)
        program_misuse("--%s %s: not a number from 0 to 9, nor a parameter that holds one", option,
                       text);
    return (int)level;
}

/* The lines that the subscriber is asked to vouch for. */
static struct slice show_request(const struct list *list, struct slice clean)
{
    enum { MOST_BYTES = 64 << 10 };
    struct mended lines = mend_mail(body_as_typed(message_parse(clean).root));
    struct line line;
    stralloc shown = {0};
    size_t omitted = 0;
    for (struct slice secret; mend_next(&lines, &line);) {
        if (*line.text.s == '#' || secret_in_line(line.text, &secret))
            continue;
        if (omitted || shown.len + line.text.len > MOST_BYTES)
            omitted++;
        else
            layout_entry(&shown, line.text);
    }
    if (omitted)
        layout_comment(&shown, slice_of(phrase(list, "more-lines", text_format("%zu", omitted))));
    return text_keep(&shown);
}

static void export_proof(const struct list *list, const char *user, const struct proof *proof)
{
    const char *note = record_get(proof->answer, "note");
    process_export("LL_USER", user);
    process_export("LL_METHOD", proof->method);
    process_export("LL_LEVEL", text_format("%d", proof->level));
    process_export("LL_NOTE", note ? proof_words(list, note) : NULL);
    process_export("LL_SIGNED_TO", record_get(proof->answer, "signed-to"));
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    process_export("LL_USER", NULL);
    process_export("LL_METHOD", NULL);

    struct transaction *txn = step_transaction(&step);
    int level = level_of(&step, "level", "admin.minlevel"), given = level_of(&step, "given", "0");
    bool is_post = step_leads_to(&step, "ll-post");
    if (step.message.problem)
        step_refuse(&step, txn, step.message.problem, "");

    struct subscriber user = {.address = SLICE("")};
    struct proof proof = {.method = given ? "cookie" : "none", .level = given, .answer = SLICE("")};
    if (!subscriber_find(&txn->subscribers, slice_of(step.author.address), &user) && level)
        step_refuse(&step, txn, *step.author.address ? "unknown-sender" : "no-author",
                    step.author.address);
    if (level > given) {
        pass_honour(&step, txn, level);
        proof = proof_seek(&step, txn, &user, level);
    }
    txn->method = proof.method;
    export_proof(step.list, user.address.s, &proof);

    struct slice clean = strip_secrets(&step, txn, &proof, is_post || !level);
    if (!slice_equal(clean, step.message.raw))
        process_export("LL_ALTERED", "1");
    if (proof.needs_cookie)
        hold_and_ask(&step, txn, HELD_COOKIE, argv, clean,
                     (struct notice){.text = is_post ? "confirm-post" : "confirm",
                                     .to = {user.address.s, user.name.s},
                                     .as_comments = !is_post,
                                     .content = show_request(step.list, clean)});
    if (proof.spent)
        pass_issue(&step, txn, clean);
    bool has_mail = outbox_is_used(txn);
    transaction_commit(txn);
    if (has_mail)
        outbox_flush(step.list);
    step_exec(&step, clean);
}
