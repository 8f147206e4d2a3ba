/* ll-moderate: take an administrator's decision on a held post or request. It runs no commands. */

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/moderation.h"
#include "actions/outcome.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "mail/message.h"
#include "steps/holding.h"
#include "steps/step.h"
#include "typed/answer.h"
#include "typed/lines.h"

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
static const char *read_reason(struct slice first, struct lines lines)
{
    enum { LONGEST = 2000 };
    stralloc reason = {0};
    text_add(&reason, slice_from(first, slice_span(first, ":- ")));
    for (struct line line; reason.len < LONGEST && answer_next(&lines, &line);) {
        if ((line.after_blank && reason.len) || slice_is(line.text, "--") ||
            slice_starts_nocase(line.text, "Sent from "))
            break;
        text_add_format(&reason, "%s%.*s", reason.len ? " " : "", SLICE_ARG(line.text));
    }
    return utf8_one_line(utf8_fit(text_keep(&reason), LONGEST));
}

static enum decision read_decision(const struct message *message, const char **reason)
{
    struct lines lines = answer_lines(message);
    struct line line;
    *reason = "";
    if (!answer_next(&lines, &line))
        return DECISION_NONE;
    struct slice word = answer_word(&line.text);
    if (slice_is_nocase(word, "approve"))
        return DECISION_APPROVE;
    if (slice_is_nocase(word, "discard"))
        return DECISION_DISCARD;
    if (!slice_is_nocase(word, "reject"))
        return DECISION_NONE;
    *reason = read_reason(line.text, lines);
    return DECISION_REJECT;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *token = step_wildcard(&step);
    const char *reason;
    enum decision decision = read_decision(&step.message, &reason);

    step_lock(&step);
    if (step_has(&step, "answered"))
        step_finish(&step, 0);
    struct actor moderator = step_user(&step);
    struct held held;
    struct outcome outcome =
        moderation_decide(step.list, &moderator, token, decision, reason, &held);
    if (token_is_valid(slice_of(token)) &&
        strcmp(text_or_empty(outcome.phrase), "already-decided") != 0)
        step.retry = text_format("moderate-%s", token);
    step_require(&step, outcome);

    if (decision == DECISION_APPROVE)
        holding_resume(&step, &held);
    step_record(&step, "answered");
    step_finish(&step, 0);
}
