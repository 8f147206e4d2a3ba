/* ll-auth: tie a message to a subscriber and run a program on it, or stop. */

#include "actions/authenticate.h"
#include "actions/confirmation.h"
#include "actions/mailing.h"
#include "auth/proof.h"
#include "base/program.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "chain/delivery.h"
#include "command/command.h"
#include "list/config.h"
#include "list/list.h"
#include "list/method.h"
#include "list/parameter.h"
#include "mail/body.h"
#include "mail/message.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "send/outbox.h"
#include "steps/holding.h"
#include "steps/legacy.h"
#include "steps/pass.h"
#include "steps/step.h"
#include "store/transaction.h"
#include "typed/lines.h"
#include "typed/secret.h"

static const struct program program = {
    .name = "ll-auth",
    .usage = "[--level N|PARAMETER] [--given N] [--prose] [--retry=EXTENSION] DIR PROG...",
    .help = "Runs PROG on the message, less its secrets, if it proves to be from a subscriber.\n"
            "PROG gets LL_USER, LL_METHOD and LL_LEVEL.\n\n"
            "  --level  the weakest proof to accept, 0 to 9; admin.minlevel if not given\n"
            "  --given  the level that knowing this address proves; PROG must check its token\n"
            "  --prose  the text is for people, so a line goes only if its password is real\n"
            "  --retry  a refusal comes from this address of the list, for the author to answer\n",
    .options = "level= given= prose retry=",
    .least = 2,
    .most = ANY_NUMBER,
};

static int level_of(const struct step *step, const char *option, const char *otherwise)
{
    const char *given = program_option(&step->arguments, option);
    if (!given)
        given = otherwise;
    const char *text = parameter_find(slice_of(given)) ? config_get(step->list, given) : given;
    int64_t level = slice_number(slice_of(text));
    if (level < 0 || level > LEVEL_HIGHEST)
        program_misuse("--%s %s: not a number from 0 to 9, nor a parameter that holds one", option,
                       given);
    return (int)level;
}

/* As in a dot-file's name, "-default" stands for the rest of the address: here, a token. */
static const char *retry_at(const struct step *step, const char *extension)
{
    if (!extension || !slice_ends(slice_of(extension), "-default"))
        return extension;
    if (!token_is_valid(slice_of(step_wildcard(step))))
        return NULL;
    int stem = (int)(strlen(extension) - strlen("default"));
    return text_format("%.*s%s", stem, extension, step_wildcard(step));
}

static bool is_command(struct slice word)
{
    return command_find(word);
}

/* The lines that the subscriber is asked to vouch for. */
static struct slice show_request(const struct list *list, struct slice clean)
{
    enum { MOST_BYTES = 64 << 10 };
    struct lines lines = lines_from_mail(body_as_typed(message_parse(clean).root));
    struct line line;
    stralloc shown = {0};
    size_t omitted = 0;
    for (struct slice secret; lines_next(&lines, &line);) {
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

static void tell_next_steps(struct step *step, const struct authentication *result)
{
    const struct proof *proof = &result->trial.proof;
    const char *note = record_get(proof->answer, "note");
    struct delivery *delivery = &step->delivery;
    delivery->user = result->user.address.s;
    delivery->method = proof->method;
    delivery->level = text_format("%d", proof->level);
    delivery->note = note ? phrase_split(step->list, note) : NULL;
    delivery->signed_to = record_get(proof->answer, "signed-to");
    if (result->stripped.unasked)
        delivery->unasked = result->stripped.unasked;
    if (!slice_equal(result->stripped.message, step->message.raw))
        delivery->altered = "1";
}

/* Returns under the lock. */
static struct authentication authenticate(struct step *step, bool is_prose)
{
    struct claim claim = {
        .message = &step->message,
        .author = step->author.address,
        .level = level_of(step, "level", "admin.minlevel"),
        .given = level_of(step, "given", "0"),
        .is_confirmed = holding_is_confirmed(step),
        .is_command = is_command,
    };
    claim.is_prose = is_prose || !claim.level;
    struct authentication result;
    do {
        result = authenticate_examine(step->list, claim);
        step_lock(step);
        if (claim.level > claim.given)
            pass_honour(step, claim.level);
    } while (!authenticate_settle(step->list, &result));
    return result;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    bool is_prose = program_option(&step.arguments, "prose");
    const char *retry = program_option(&step.arguments, "retry");
    if (!is_prose && !retry) {
        is_prose = legacy_is_prose(&step);
        retry = legacy_retry(&step);
    }
    step.retry = retry_at(&step, retry);
    step.delivery.user = step.delivery.method = NULL;

    struct authentication result = authenticate(&step, is_prose);
    if (result.trial.proof.method)
        tell_next_steps(&step, &result);
    step_require(&step, result.outcome);

    struct slice clean = result.stripped.message;
    if (result.needs_confirmation) {
        struct notice question = {
            .text = is_prose ? "confirm-post" : "confirm",
            .to = {result.user.address.s, result.user.name.s},
            .as_comments = !is_prose,
            .content = show_request(step.list, clean),
        };
        holding_ask(&step, ASKING_SUBSCRIBER, argv, clean, question);
    }
    if (result.spent)
        pass_issue(&step, clean);
    if (outbox_is_used(step.list)) { /* a warning that someone is guessing */
        transaction_commit(step.list->txn);
        mailing_send(step.list, SCOPE_OWN);
    }
    step_exec(&step, clean);
}
