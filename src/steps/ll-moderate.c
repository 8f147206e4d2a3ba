/* ll-moderate: take a moderator's decisions on held mail. It runs no other commands. */

#include "actions/actor.h"
#include "actions/enrol.h"
#include "actions/mailing.h"
#include "actions/moderation.h"
#include "actions/queue.h"
#include "base/error.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/command.h"
#include "command/run.h"
#include "command/script.h"
#include "list/flags.h"
#include "list/list.h"
#include "list/method.h"
#include "list/state.h"
#include "list/workflow.h"
#include "notice/report.h"
#include "steps/step.h"
#include "store/transaction.h"
#include "typed/answer.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-moderate",
    .usage = "DIR",
    .help =
        "Runs a moderator's commands: held, approve, reject and discard. With no ID, the first\n"
        "word decides on what is held for the token in DEFAULT. It runs behind ll-auth.\n",
    .least = 1,
    .most = 1,
};

/* The rest of the line, and the typed lines right below it. */
static const char *read_reason(struct slice first, struct lines lines)
{
    stralloc reason = {0};
    text_add(&reason, slice_from(first, slice_span(first, ":- ")));
    for (struct line line; reason.len < LONGEST_REASON && answer_next(&lines, &line);) {
        if ((line.after_blank && reason.len) || slice_is(line.text, "--") ||
            slice_starts_nocase(line.text, "Sent from "))
            break;
        text_add_format(&reason, "%s%.*s", reason.len ? " " : "", SLICE_ARG(line.text));
    }
    return text_keep(&reason).s;
}

/* "Approve?" and "Approve or reject" decide nothing. A reason for rejecting may well ask something.
 */
static bool is_question(struct slice line)
{
    bool asks = slice_find_char(line, '?');
    struct slice rest = line, first = slice_word(&rest);
    if (decision_named(answer_word(&line)) == DECISION_REJECT)
        asks = slice_last(first) == '?';
    return asks || slice_among_nocase(slice_word(&rest), "or oder");
}

/*
 * What the reply to a notice says about the one message in that notice, as a command with its ID.
 * Returns false if the reply opens with a whole command instead. The item has none if it says
 * nothing.
 */
static bool read_answer(struct lines lines, const char *token, struct item *item)
{
    struct line line;
    *item = (struct item){ITEM_COMMAND, .arguments = slice_of(token)};
    do {
        if (!answer_next(&lines, &line))
            return true;
    } while (slice_starts_nocase(line.text, "for") && slice_find_char(line.text, '@'));

    if (is_question(line.text))
        return true;
    const struct command *whole = command_in_line(line.text);
    enum decision decision = decision_named(answer_word(&line.text));
    if (whole && whole->for_moderators && (!decision || line.text.len))
        return false;
    if (decision)
        item->command = command_find(slice_of(decision_name(decision)));
    if (decision == DECISION_REJECT)
        item->arguments = slice_of(text_format("%s: %s", token, read_reason(line.text, lines)));
    return true;
}

/* Where the moderator can write again. */
static const char *next_address(const struct step *step, const struct actor *moderator)
{
    const char *token = step_wildcard(step);
    if (queue_knows_token(step->list, token) &&
        !transaction_changes(step->list->txn, state_path(STATE_MODERATION, token)))
        return text_format("moderate-%s", token);
    if (workflow_has(step->list, "moderate"))
        return "moderate";
    return moderator->flags & FLAG_ADMIN ? "admin" : "owner";
}

/* A token that we never gave out proves nothing, whatever ll-auth was told. */
static void admit(struct step *step, const struct actor *moderator, bool needs_message)
{
    const char *token = step_wildcard(step);
    bool is_known = queue_knows_token(step->list, token);
    if (!*token || is_known)
        step->retry = next_address(step, moderator);
    step_require(step, actor_may(step->list, moderator, DEED_DECIDE, NULL));
    if (step->delivery.wildcard && !is_known && (needs_message || moderator->level <= LEVEL_COOKIE))
        step_refuse(step, "already-decided", "");
}

static void moderate(struct step *step, struct script script, const struct item *answer)
{
    struct list *list = step->list;
    struct actor moderator = step_user(step);
    admit(step, &moderator, answer);
    if (answer && !answer->command)
        step_refuse(step, "no-decision", "");
    if (answer)
        script = (struct script){answer, .count = 1};

    /* Here even an administrator has only a moderator's powers: the reply quotes a stranger. */
    struct actor restricted = moderator;
    restricted.flags = FLAG_MODERATOR;
    struct slice results = run_script(list, &restricted, &script, (struct stock){0}).lines;
    struct report report = {{moderator.address, moderator.name},
                            next_address(step, &moderator),
                            step->subject,
                            step->message_id,
                            results,
                            .note = step->delivery.note};
    report_store(list, step_id(step), report);
    report_queue(list, step_id(step), NULL);
    step_record(step, "answered");
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *token = step_wildcard(&step);
    struct lines lines = answer_lines(&step.message);
    struct item answer;
    bool is_answer =
        *token && !queue_is_summary(step.list, token) && read_answer(lines, token, &answer);
    struct script script =
        is_answer ? (struct script){0} : script_for_moderators(script_parse(lines));

    step_lock(&step);
    if (!step_has(&step, "answered"))
        moderate(&step, script, is_answer ? &answer : NULL);
    transaction_commit(step.list->txn);
    bool has_gone_on = moderation_resume(step.list);
    return mailing_send(step.list, SCOPE_PASSING).must_defer || !has_gone_on ? EXIT_TEMPORARY : 0;
}
