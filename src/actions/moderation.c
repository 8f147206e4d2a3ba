/* Approving, rejecting and discarding. */

#include "actions/moderation.h"

#include "actions/hold.h"
#include "actions/queue.h"
#include "base/file.h"
#include "base/record.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/alias.h"
#include "list/rule.h"
#include "list/rules.h"
#include "list/state.h"
#include "mail/message.h"
#include "mail/spam.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/table.h"
#include "store/transaction.h"

static const char *const spellings[] = {
    [DECISION_APPROVE] = "approve approved",
    [DECISION_REJECT] = "reject rejected",
    [DECISION_DISCARD] = "discard discarded",
};

enum decision decision_named(struct slice word)
{
    for (enum decision decision = DECISION_APPROVE; decision <= DECISION_DISCARD; decision++)
        if (slice_among_nocase(word, spellings[decision]))
            return decision;
    return DECISION_NONE;
}

const char *decision_name(enum decision decision)
{
    struct slice words = slice_of(spellings[decision]);
    return text_string(slice_word(&words));
}

/* Returns false if the author is not told. */
static bool reject(struct list *list, const struct held *held, const char *reason)
{
    const char *author = held->pending.author;
    struct message message = message_parse(held->pending.message);
    list_log(list, "reject the mail from %s: %s", author, reason);
    if (!*author || list_owns(list, slice_of(author)) || spam_is_marked(message.header) ||
        rules_for_address(list, author).action == RULE_BAN)
        return false;
    struct notice notice = {
        .text = "rejected",
        .to = {author, ""},
        .in_reply_to = message_id(&message),
        .subject = queue_what_in_words(list, record_string(held->record, "what")),
        .detail = *reason ? phrase(list, "reason", reason) : "",
    };
    notice_queue(list, &notice);
    return true;
}

/* Returns the phrase for what it has done. */
static const char *carry_out(struct list *list, const struct actor *actor, const struct held *held,
                             enum decision decision, const char *reason)
{
    if (decision == DECISION_APPROVE) {
        list_log(list, "approve the mail from %s", held->pending.author);
        hold_release(list, held, actor->address);
        return "decided-approved";
    }
    transaction_remove(list->txn, held->path);
    if (decision == DECISION_REJECT)
        return reject(list, held, reason) ? "decided-rejected" : "decided-discarded";
    list_log(list, "discard the mail from %s", held->pending.author);
    return "decided-discarded";
}

struct outcome moderation_decide(struct list *list, const struct actor *actor, const char *id,
                                 enum decision decision, const char *reason)
{
    struct outcome outcome = actor_may(list, actor, DEED_DECIDE, NULL);
    if (outcome_failed(outcome))
        return outcome;
    struct held held;
    if (!hold_find(list, STATE_MODERATION, id, &held))
        return outcome_refused("already-decided", "");
    if (held.released || transaction_changes(list->txn, held.path))
        outcome = outcome_refused("already-decided", "");
    else if (decision == DECISION_NONE)
        outcome = outcome_error("no-decision", "");
    else
        outcome = outcome_done(carry_out(list, actor, &held, decision, reason),
                               *held.pending.author ? held.pending.author : "?");
    file_unmap(held.record);
    return outcome;
}

struct outcome moderation_discard_strangers(struct list *list, const struct actor *actor)
{
    struct outcome outcome = actor_may(list, actor, DEED_DECIDE, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const struct queued *one;
    size_t count = 0;
    for (queue_show(list, actor, &one); one->id; one++)
        if (!strcmp(one->what, HELD_POST) && alias_is_stranger(list, slice_of(one->author)))
            count += !outcome_failed(moderation_decide(list, actor, one->id, DECISION_DISCARD, ""));
    return outcome_done("decided-strangers", text_format("%zu", count));
}

bool moderation_resume(struct list *list)
{
    return hold_resume_all(list, STATE_MODERATION, list->cause);
}
