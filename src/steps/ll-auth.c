/* ll-auth: tie a message to a subscriber and run a program on it, or stop. */

#include "actions/actor.h"
#include "actions/authenticate.h"
#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/mailing.h"
#include "actions/outcome.h"
#include "actions/post.h"
#include "auth/proof.h"
#include "base/program.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "chain/delivery.h"
#include "command/command.h"
#include "command/intent.h"
#include "command/script.h"
#include "command/showing.h"
#include "command/wish.h"
#include "list/config.h"
#include "list/method.h"
#include "list/parameter.h"
#include "list/rule.h"
#include "list/rules.h"
#include "list/value.h"
#include "mail/body.h"
#include "mail/message.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "send/outbox.h"
#include "steps/holding.h"
#include "steps/legacy.h"
#include "steps/pass.h"
#include "steps/step.h"
#include "store/transaction.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-auth",
    .usage = "[OPTIONS] DIR PROG...",
    .help =
        "Runs PROG on the message, less its secrets, if it proves to be from a subscriber.\n"
        "PROG gets LL_USER, LL_METHOD and LL_LEVEL.\n\n"
        "  --level N|PARAMETER  the weakest proof to accept; admin.minlevel if not given\n"
        "  --given N            what knowing this address proves; PROG must check its token\n"
        "  --prose              the text is for people: a line goes only if its password is real\n"
        "  --own                it is about the author's own row, for which all have the cookie\n"
        "  --retry EXTENSION    a refusal comes from this address, for the author to answer\n"
        "  --maxsize PARAMETER  turn a larger post away before reading it\n",
    .options = "level= given= prose own retry= maxsize=",
    .least = 2,
    .most = ANY_NUMBER,
};

struct settings {
    int level, given;
    bool is_prose, is_own;
    const char *retry;
    int64_t maxsize;
};

/* An option's value may be a parameter that holds it. */
static struct slice value_of(const struct step *step, const char *given)
{
    return slice_of(parameter_find(slice_of(given)) ? config_get(step->list, given) : given);
}

static int level_of(const struct step *step, const char *option, const char *otherwise)
{
    const char *given = program_option(&step->arguments, option);
    int64_t level = slice_number(value_of(step, given ? given : otherwise));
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

static struct settings read_settings(const struct step *step)
{
    struct settings settings = {
        .level = level_of(step, "level", "admin.minlevel"),
        .given = level_of(step, "given", "0"),
        .is_prose = program_option(&step->arguments, "prose"),
        .is_own = program_option(&step->arguments, "own"),
        .retry = program_option(&step->arguments, "retry"),
    };
    const char *maxsize = program_option(&step->arguments, "maxsize");
    if (!settings.is_prose && !settings.is_own && !settings.retry && !maxsize) {
        settings.is_prose = legacy_is_prose(step);
        settings.retry = legacy_retry(step);
        maxsize = legacy_maxsize(step);
    }
    settings.maxsize = maxsize ? value_size(value_of(step, maxsize)) : 0;
    if (settings.maxsize < 0)
        program_misuse("--maxsize %s: not a size, nor a parameter that holds one", maxsize);
    return settings;
}

/* A post that is too large is not worth searching, and one that rules discard gets no question. */
static void turn_away_early(struct step *step, struct settings settings)
{
    bool is_too_large = settings.maxsize && step->message.raw.len > (uint64_t)settings.maxsize;
    if (step->message.problem || (!is_too_large && !(settings.maxsize && settings.level)))
        return;
    struct rule_verdict rules = rules_for_message(step->list, &step->message);
    if (!is_too_large && rules.action < RULE_DISCARD)
        return;
    step_lock(step);
    struct actor author = step_author(step);
    step_finish_if_done(step);
    step_obey(step,
              post_judge(step->list, &author, rules, step->message.raw.len, settings.maxsize));
}

/* Only the commands that are no common words are likely to be joined to a password's line. */
static bool is_command(struct slice word)
{
    return command_find(word) && !command_find(word)->is_common_word;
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

static struct outcome check_intent(const struct step *step, struct settings settings,
                                   const struct authentication *result)
{
    struct slice answer = result->trial.proof.answer;
    struct signing signing = {result->user.address.s, record_get(answer, "signed-to"),
                              step_extension(step), step->retry,
                              settings.is_prose || settings.is_own};
    if (!signing.to)
        return OUTCOME_DONE;
    if (settings.is_prose && record_get(answer, "signed-cc")) /* a post may well be a copy */
        signing.to = text_format("%s %s", signing.to, record_get(answer, "signed-cc"));
    struct script script =
        script_parse(lines_from_mail(body_as_typed(message_parse(result->stripped.message).root)));
    return intent_check(step->list, signing, &script);
}

/* All that is found out before the lock. */
struct examination {
    struct authentication result;
    struct step onward; /* the step with the variables for PROG */
    struct pending pending;
    struct slice shown;
};

static struct examination examine(struct step *step, struct settings settings, char **argv)
{
    struct claim claim = {
        .message = &step->message,
        .author = step->author.address,
        .level = settings.level,
        .given = settings.given,
        .is_confirmed = holding_is_confirmed(step),
        .is_prose = settings.is_prose || !settings.level,
        .is_own = settings.is_own,
        .is_command = is_command,
    };
    step_id(step);
    struct examination found = {authenticate_examine(step->list, claim), .onward = *step};
    struct authentication *result = &found.result;
    if (result->trial.proof.method)
        tell_next_steps(&found.onward, result);
    if (!outcome_failed(result->outcome))
        result->outcome = check_intent(step, settings, result);

    if (result->needs_confirmation && settings.is_own && wish_has_secret(wish_read(&step->message)))
        result->outcome = outcome_refused("new-password-unproven", "");
    if (!outcome_failed(result->outcome) && result->needs_confirmation) {
        struct slice clean = result->stripped.message;
        struct message held = message_parse(clean);
        found.shown = settings.is_own ? wish_describe_all(wish_read(&held))
                                      : showing_request(step->list, clean, settings.is_prose);
        found.pending = holding_pending(&found.onward, (const char *const *)argv, clean,
                                        settings.is_prose ? "" : NEEDS_OK);
        hold_prepare(step->list, &found.pending);
    }
    return found;
}

static const char *question_for(struct settings settings)
{
    if (settings.is_own)
        return "confirm-config";
    return settings.is_prose ? "confirm-post" : "confirm";
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct settings settings = read_settings(&step);
    step.retry = retry_at(&step, settings.retry);
    step.delivery.user = step.delivery.method = NULL;
    turn_away_early(&step, settings);

    struct examination found;
    do {
        found = examine(&step, settings, argv);
        step_lock(&step);
        if (settings.level > settings.given)
            pass_honour(&step, settings.level);
    } while (!authenticate_settle(step.list, &found.result));
    step = found.onward;
    step_require(&step, found.result.outcome);

    if (found.result.needs_confirmation) {
        struct notice question = {
            .text = question_for(settings),
            .to = {found.result.user.address.s, found.result.user.name.s},
            .as_comments = !settings.is_prose && !settings.is_own,
            .content = found.shown,
        };
        holding_ask(&step, ASKING_SUBSCRIBER, &found.pending, question);
    }
    if (found.result.spent)
        pass_issue(&step, found.result.stripped.message);
    bool has_warning = outbox_is_used(step.list); /* that someone is guessing */
    transaction_commit(step.list->txn);
    if (has_warning)
        mailing_send(step.list, SCOPE_OWN);
    step_exec(&step, found.result.stripped.message);
}
