/* Asking the moderators, and carrying out what they decide. */

#include "actions/moderation.h"

#include "actions/tell.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/method.h"
#include "list/state.h"
#include "mail/header.h"
#include "mail/message.h"
#include "mail/words.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/transaction.h"

/* "message to list@example.com", or the like. */
static const char *in_words(const struct list *list, const char *what)
{
    return phrase(list, strcmp(what, "join") ? "held-post" : "held-join", "");
}

struct outcome moderation_submit(struct list *list, const struct actor *author,
                                 const struct pending *pending, const char *what)
{
    const char *token = hold_store(list, STATE_MODERATION, pending, text_format("what %s\n", what));
    if (!token)
        return outcome_refused("hold-full", "");

    struct message message = message_parse(pending->message);
    bool needs_proof = config_number(list, "moderate.minlevel") > LEVEL_COOKIE;
    struct notice notice = {
        .text = text_format("moderate-%s", what),
        .from = text_format("moderate-%s", token),
        .as_comments = true,
        .who = *pending->author ? pending->author : "?",
        .subject = words_decode(header_get(message.header, "Subject")),
        .detail = phrase(list, needs_proof ? "moderate-with-proof" : "moderate-plainly", ""),
        .enclosure = message.raw,
    };
    if (!notice_queue_for_admins(list, notice)) {
        transaction_reset(list->txn);
        return outcome_refused("no-moderator", "");
    }
    tell_author(list, author,
                (struct notice){.text = "held",
                                .in_reply_to = message_id(&message),
                                .subject = in_words(list, what)});
    return OUTCOME_DONE;
}

static void reject(struct list *list, const struct held *held, const char *reason)
{
    const char *author = held->pending.author;
    list_log(list, "reject the mail from %s: %s", author, reason);
    if (!*author || list_owns(list, slice_of(author)))
        return;
    struct message message = message_parse(held->pending.message);
    struct notice notice = {
        .text = "rejected",
        .to = {author, ""},
        .in_reply_to = message_id(&message),
        .subject = in_words(list, record_string(held->record, "what")),
        .detail = *reason ? phrase(list, "reason", reason) : "",
    };
    notice_queue(list, &notice);
}

static void approve(struct list *list, const struct actor *actor, struct held *held)
{
    if (!held->is_released)
        list_log(list, "approve the mail from %s", held->pending.author);
    hold_release(list, held, actor->address);
    held->pending.continuation.delivery.approved = actor->address;
}

struct outcome moderation_decide(struct list *list, const struct actor *actor, const char *token,
                                 enum decision decision, const char *reason, struct held *held)
{
    struct outcome outcome = actor_may(list, actor, DEED_DECIDE, NULL);
    if (outcome_failed(outcome))
        return outcome;
    if (!hold_find(list, STATE_MODERATION, token, held))
        return outcome_refused("already-decided", "");
    if (decision == DECISION_NONE)
        return outcome_error("no-decision", "");
    if (decision == DECISION_APPROVE) {
        approve(list, actor, held);
        return outcome;
    }

    if (held->is_released)
        return outcome_refused("already-decided", "");
    if (decision == DECISION_REJECT)
        reject(list, held, reason);
    else
        list_log(list, "discard the mail from %s", held->pending.author);
    transaction_remove(list->txn, held->path);
    return outcome;
}
