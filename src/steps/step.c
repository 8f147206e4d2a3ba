/* What the programs in dot-files share. */

#include "steps/step.h"

#include <stdlib.h>

#include <skalibs/djbunix.h>

#include "actions/mailing.h"
#include "actions/tell.h"
#include "auth/once.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/method.h"
#include "list/open.h"
#include "list/receipt.h"
#include "list/state.h"
#include "list/tally.h"
#include "list/workflow.h"
#include "mail/spam.h"
#include "notice/notice.h"
#include "notice/report.h"
#include "notice/texts.h"
#include "store/table.h"
#include "store/transaction.h"

/* A name for the command that starts here, which stays the same when the list is moved. */
static const char *name_line(const struct step *step)
{
    stralloc words = {0};
    text_add_format(&words, "%s %s", step_wildcard(step), step->name);
    for (const char **word = step->next; *word; word++)
        if (!file_same(*word, step->list->dir))
            text_add_format(&words, " %s", path_base(*word));
    return token_keyed(SLICE(""), "line", text_keep(&words));
}

static bool is_id(const char *text)
{
    return text && strlen(text) == 64 && slice_all(slice_of(text), DIGITS LOWER);
}

struct step step_begin(struct program program, int argc, char **argv)
{
    program.for_mta = true;
    program.verbatim = program.most == ANY_NUMBER ? 2 : 0;
    struct step step = {.name = program.name, .arguments = program_begin(&program, argc, argv)};
    if (!step.arguments.count)
        return step;
    step.next = step.arguments.operands + 1;
    step.list = list_open(step.arguments.operands[0]);

    step.delivery = delivery_from_environment();
    if (!is_id(step.delivery.id))
        step.delivery.id = NULL;
    if (!step.delivery.line)
        step.delivery.line = name_line(&step);

    /* A message that has passed the limit may since have grown, by being recoded in UTF-8. */
    step.message = message_read((size_t)LIMIT_MESSAGE * (step.delivery.id ? 8 : 1));
    if (!message_author(&step.message, &step.author))
        step.author = (struct person){"", ""};
    step.subject = message_field(&step.message, "Subject");
    step.message_id = message_id(&step.message);
    step.is_spam = spam_is_marked(step.message.header);
    config_require_valid(step.list);
    return step;
}

const char *step_id(struct step *step)
{
    if (!step->delivery.id)
        step->delivery.id = token_digest(state_key(step->list), "message", step->message.raw);
    return step->delivery.id;
}

const char *step_wildcard(const struct step *step)
{
    return text_lower(slice_of(text_or_empty(step->delivery.wildcard)));
}

/* In one of qmail's virtual domains, the recipient has its owner's name and a dash before it. */
const char *step_extension(const struct step *step)
{
    struct slice rest = slice_of(text_or_empty(step->delivery.recipient));
    for (; slice_find_char(rest, '@'); slice_cut(&rest, '-')) {
        const char *extension = list_extension(step->list, rest);
        const char *wildcard;
        if (extension && workflow_find(step->list, extension, &wildcard))
            return extension;
    }
    return NULL;
}

void step_lock(struct step *step)
{
    step->list->cause = token_keyed(SLICE(""), step->delivery.line, slice_of(step_id(step)));
    const char *who = text_or_empty(step->delivery.user);
    if (!*who)
        who = step->author.address;
    if (!*who)
        who = text_string(utf8_fit(slice_of(text_or_empty(step->delivery.sender)), LIMIT_ADDRESS));
    list_begin(step->list, who, text_or_empty(step->delivery.method));
}

static int proven_level(const struct step *step)
{
    int64_t level = slice_number(slice_of(text_or_empty(step->delivery.level)));
    return level < 0 || level > LEVEL_HIGHEST ? 0 : (int)level;
}

struct actor step_author(const struct step *step)
{
    struct actor author = actor_by_mail(step->list, step->author.address, proven_level(step));
    author.is_suspect = step->is_spam;
    return author;
}

struct actor step_user(const struct step *step)
{
    return actor_by_mail(step->list, text_or_empty(step->delivery.user), proven_level(step));
}

struct slice step_unspent_signatures(const struct step *step)
{
    return step->delivery.method ? SLICE("") : once_survey(step->list, &step->message);
}

/* ll-auth serves many lines; the other steps differ from one address to the next in DEFAULT. */
static const char *receipt_for(const struct step *step, const char *done)
{
    const char *line = strcmp(step->name, "ll-auth") ? "" : step->delivery.line;
    return text_format("%s %s %s %s", step->name, line, step_wildcard(step), done);
}

bool step_has(struct step *step, const char *done)
{
    return receipt_exists(step->list, step_id(step), receipt_for(step, done));
}

void step_record(struct step *step, const char *done)
{
    receipt_write(step->list, step_id(step), receipt_for(step, done));
}

static bool is_from_member(const struct step *step)
{
    return table_get(step->list->subscribers, slice_of(step->author.address)).len;
}

void step_record_answer(struct step *step, const char *done)
{
    if (is_from_member(step))
        step_record(step, done);
    else
        receipt_write_brief(step->list, step_id(step), receipt_for(step, done));
}

/* Each member has a count of their own, so that no flood hides what happens to their mail. */
void step_log(struct step *step, const char *kind, const char *detail)
{
    const char *line = *detail ? text_format("%s: %s", kind, detail) : kind;
    if (is_from_member(step))
        kind = text_format("%s, for %s", kind, address_canonical(slice_of(step->author.address)));
    tally_log(step->list, kind, line);
}

void step_mark_done(struct step *step)
{
    receipt_write(step->list, step_id(step), step->delivery.line);
}

void step_finish_if_done(struct step *step)
{
    if (!receipt_exists(step->list, step_id(step), step->delivery.line))
        return;
    transaction_reset(step->list->txn);
    report_queue(step->list, step_id(step), NULL);
    step_finish(step, 0);
}

static bool runs_nothing_quoted(const char *extension)
{
    return !strcmp(extension, "config") || slice_starts(slice_of(extension), "confirm-");
}

static void answer_refusal(struct step *step, const char *reason, const char *detail)
{
    struct list *list = step->list;
    bool has_counted = list->txn->files.count; /* a guess, which must not count again */
    struct actor author = step_author(step);
    struct notice refusal = {
        .text = "refused",
        .from = step->retry,
        .in_reply_to = step->message_id,
        .as_comments = step->retry && !runs_nothing_quoted(step->retry),
        .detail =
            text_format("%s %s", phrase(list, reason, detail), text_or_empty(step->delivery.note)),
    };
    const char *untold = tell_author(list, &author, refusal, ANSWER_UNASKED);
    if (!untold || has_counted) /* a flood that gets no answer must not fill state/ either */
        step_record_answer(step, reason);
}

void step_refuse(struct step *step, const char *reason, const char *detail)
{
    struct list *list = step->list;
    step_finish_if_done(step);
    const char *words = phrase_english(list, reason, detail);
    complain("refused: %s", words);
    if (step_has(step, reason)) {
        transaction_reset(list->txn);
    } else {
        bool has_no_phrase = slice_starts_nocase(slice_of(words), reason); /* as a site's plugin */
        answer_refusal(step, reason, detail);
        step_log(step, text_format("refused at %s: %s", step->name, reason),
                 has_no_phrase ? detail : "");
    }
    transaction_commit(list->txn);
    mailing_send(list, SCOPE_OWN); /* a refusal is not worth deferring for */
    exit(EXIT_STOP);
}

void step_require(struct step *step, struct outcome outcome)
{
    if (outcome_failed(outcome))
        step_refuse(step, outcome.phrase, outcome.detail);
}

void step_drop(struct step *step, const char *reason, const char *detail)
{
    step_log(step, text_format("refused at %s: %s", step->name, reason), detail);
    transaction_commit(step->list->txn);
    exit(EXIT_STOP);
}

void step_obey(struct step *step, struct ruling ruling)
{
    if (ruling.course == COURSE_DISCARD)
        step_drop(step, ruling.why.phrase, ruling.why.detail);
    if (ruling.course == COURSE_REFUSE)
        step_refuse(step, ruling.why.phrase, ruling.why.detail);
}

void step_finish(struct step *step, int code)
{
    transaction_commit(step->list->txn);
    exit(mailing_send(step->list, SCOPE_PASSING).must_defer ? EXIT_TEMPORARY : code);
}

void step_exec(struct step *step, struct slice input)
{
    if (step->list->store->locked)
        transaction_commit(step->list->txn);
    if (!slice_equal(input, file_map(0, "the message")) && fd_move(0, input_from_bytes(input)) < 0)
        die_system("cannot replace standard input");
    if (uncoe(0) < 0)
        die_system("cannot pass on standard input");
    process_exec(step->next, delivery_environment(&step->delivery));
}
