/* Deciding on held mail by its ID. */

#include "command/deciding.h"

#include "actions/moderation.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"

static struct slice take_id(struct slice *rest)
{
    return slice_trim_end(slice_word(rest), ",.:;!");
}

/* One that is mistyped deserves an error, but no word of a sentence has a digit in it. */
static bool looks_like_id(struct slice word)
{
    bool has_digit = slice_span_not(word, DIGITS) < word.len;
    return token_is_valid(slice_of(text_lower(word))) ||
           (has_digit && word.len >= TOKEN_LENGTH / 2 && slice_all(word, LETTERS DIGITS));
}

static bool has_only(struct slice words, bool (*is_id)(struct slice word))
{
    while (words.len)
        if (!is_id(take_id(&words)))
            return false;
    return true;
}

bool deciding_fits_ids(struct slice arguments)
{
    return has_only(arguments, looks_like_id);
}

bool deciding_fits_reason(struct slice arguments)
{
    return !arguments.len || looks_like_id(take_id(&arguments));
}

static bool means_strangers(struct slice arguments)
{
    return slice_is_nocase(slice_trim_end(arguments, ".!"), "strangers");
}

bool deciding_fits_discard(struct slice arguments)
{
    return means_strangers(arguments) || deciding_fits_ids(arguments);
}

bool deciding_is_only_ids(struct slice line)
{
    return has_only(line, token_is_valid);
}

bool deciding_is_attempt(struct slice line)
{
    struct slice rest = line, word = slice_trim_end(slice_word(&rest), ":");
    return deciding_is_only_ids(line) || (decision_named(word) && looks_like_id(take_id(&rest)));
}

/* Takes the reason off the end. It starts after a colon, or with a word that is no ID of ours. */
static const char *take_reason(const struct list *list, struct slice *arguments)
{
    struct slice rest = *arguments, last = slice_word(&rest);
    for (struct slice ahead = rest;
         slice_last(last) != ':' && queue_knows_token(list, text_lower(take_id(&ahead)));)
        last = slice_word(&rest);
    *arguments = slice_between(arguments->s, slice_end(last));
    return utf8_one_line(utf8_fit(slice_from(rest, slice_span(rest, ":- ")), LONGEST_REASON));
}

static void decide_each(struct session *session, enum decision decision, struct slice rest)
{
    const char *reason = decision == DECISION_REJECT ? take_reason(session->list, &rest) : "";
    while (rest.len) {
        const char *id = text_lower(take_id(&rest));
        struct outcome outcome =
            moderation_decide(session->list, session->actor, id, decision, reason);
        session->has_approved |= decision == DECISION_APPROVE && !outcome_failed(outcome);
        session_report(session,
                       text_format("%s %s", decision_name(decision), session_shorten(slice_of(id))),
                       outcome);
    }
}

void deciding_run(struct session *session, const struct item *item)
{
    const char *what = session_describe(item);
    if (item->quoted)
        session_report(session, what, outcome_refused("decision-quoted", ""));
    else if (!item->arguments.len)
        session_report(session, what, outcome_error("decision-needs-id", ""));
    else if (means_strangers(item->arguments) && session->has_failed)
        session_report(session, what, outcome_refused("discard-after-failure", ""));
    else if (means_strangers(item->arguments))
        session_report(session, what, moderation_discard_strangers(session->list, session->actor));
    else
        decide_each(session, decision_named(slice_of(item->command->name)), item->arguments);
}
