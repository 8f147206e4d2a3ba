/* The moderators' queue. */

#include "actions/queue.h"

#include <time.h>

#include "actions/room.h"
#include "actions/tell.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/record.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/method.h"
#include "list/quota.h"
#include "list/state.h"
#include "mail/header.h"
#include "mail/message.h"
#include "mail/spam.h"
#include "mail/words.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/transaction.h"

/* Notices of their own; the others wait for the summary. */
static const struct quota from_strangers = {"held-from-strangers", 10, AN_HOUR};
static const struct quota from_joiners = {"held-from-joiners", 10, AN_HOUR};
static const struct quota from_one_member = {"held-from-a-member", 20, AN_HOUR};
static const struct quota from_members = {"held-from-members", 100, AN_HOUR};
static const struct quota summaries = {"summaries", 1, AN_HOUR};

enum { MOST_IN_SUMMARY = 100, ENOUGH_OF_A_RECORD = 64 << 10 };

const char *queue_what_in_words(const struct list *list, const char *what)
{
    if (!strcmp(what, HELD_FOR_OWNER))
        return phrase(list, "held-for-owner", "");
    return phrase(list, strcmp(what, HELD_JOIN) ? "held-post" : "held-join", "");
}

static enum standing standing_of(const struct actor *author, const char *what)
{
    if (author->is_subscribed)
        return STANDING_MEMBER;
    return strcmp(what, HELD_JOIN) ? STANDING_STRANGER : STANDING_JOINER;
}

static enum news news_for(struct list *list, const struct actor *author, const char *what)
{
    if (author->is_suspect)
        return NEWS_OF_SPAM;
    if (!strcmp(what, HELD_FOR_OWNER)) /* which is held only because there was too much */
        return NEWS_UNTOLD;
    bool may_tell;
    if (author->is_subscribed)
        may_tell = quota_take(list, from_one_member, slice_of(author->address)) &&
                   quota_take(list, from_members, SLICE(""));
    else
        may_tell =
            quota_take(list, strcmp(what, HELD_JOIN) ? from_strangers : from_joiners, SLICE(""));
    return may_tell ? NEWS_TOLD : NEWS_UNTOLD;
}

static struct notice for_moderators(const struct list *list, const char *text, const char *token)
{
    int level = (int)config_number(list, "moderate.minlevel");
    return (struct notice){
        .text = text,
        .from = text_format("moderate-%s", token),
        .as_comments = true,
        .page = "queue",
        .detail =
            phrase(list, level > LEVEL_COOKIE ? "moderate-with-proof" : "moderate-plainly", ""),
        .proof_level = level > LEVEL_COOKIE ? level : 0,
    };
}

struct outcome queue_add(struct list *list, const struct actor *author,
                         const struct pending *pending, struct envelope envelope)
{
    const char *what = record_string(slice_of(pending->fields), "what");
    const char *token = token_keyed(state_key(list), "held", slice_of(envelope.id));
    if (file_exists(list_file(list, state_path(STATE_MODERATION, token))))
        return outcome_unchanged(NULL);
    enum news news = news_for(list, author, what);
    if (!hold_store(list, STATE_MODERATION, token, pending, standing_of(author, what), news))
        return outcome_refused("hold-full", "");

    struct notice notice = for_moderators(list, text_format("moderate-%s", what), token);
    notice.who = *pending->author ? pending->author : "?";
    notice.subject = envelope.subject;
    notice.enclosure = pending->message;
    if (news == NEWS_TOLD && !notice_queue_for(list, FLAGS_OF_OFFICE, notice)) {
        transaction_reset(list->txn);
        return outcome_refused("no-moderator", "");
    }
    struct notice receipt = {.text = "held",
                             .in_reply_to = envelope.message_id,
                             .subject = queue_what_in_words(list, what)};
    if (strcmp(what, HELD_FOR_OWNER) != 0)
        tell_author(list, author, receipt, ANSWER_UNASKED);
    return OUTCOME_DONE;
}

/* Returns false if it is decided. */
static bool read_place(const struct list *list, const struct place *place, struct queued *one)
{
    const char *path = list_file(list, state_path(STATE_MODERATION, place->token));
    struct slice record;
    if (!file_map_path(path, &record))
        return false;
    struct slice start = slice_upto(record, ENOUGH_OF_A_RECORD);
    struct message opening = message_parse(record_body(start));
    struct slice subject = slice_of(words_decode(
        message_raw_to_utf8(&opening, slice_upto(header_get(opening.header, "Subject"), 1000))));
    *one = (struct queued){
        .id = text_format("%s", place->token),
        .what = record_string(start, "what"),
        .author = record_string(start, "author"),
        .subject = text_string(utf8_fit(subject, 200)),
        .since = time(NULL) - file_age(path),
        .size = record_body(record).len,
        .is_spam = spam_is_marked(record_body(start)),
    };
    bool is_released = record_get(start, "released");
    file_unmap(record);
    return !is_released;
}

struct outcome queue_show(struct list *list, const struct actor *actor, const struct queued **all)
{
    struct outcome outcome = actor_may(list, actor, DEED_SEE_HELD, NULL);
    struct room room =
        outcome_failed(outcome) ? (struct room){0} : room_read(list, STATE_MODERATION);
    stralloc found = {0};
    for (size_t i = 0; i < room.count; i++) {
        struct queued one;
        bool is_decided =
            transaction_changes(list->txn, state_path(STATE_MODERATION, room.places[i].token));
        if (!is_decided && read_place(list, &room.places[i], &one))
            text_add_item(&found, one);
    }
    *all = text_keep_array(&found, sizeof **all);
    return outcome;
}

struct outcome queue_get(struct list *list, const struct actor *actor, const char *id,
                         struct slice *message)
{
    struct outcome outcome = actor_may(list, actor, DEED_SEE_HELD, NULL);
    struct held held;
    if (outcome_failed(outcome))
        return outcome;
    if (!hold_find(list, STATE_MODERATION, id, &held) || held.released)
        return outcome_refused("already-decided", "");
    *message = held.pending.message;
    return outcome;
}

void queue_describe(stralloc *out, const struct list *list, const struct queued *one)
{
    const char *kind =
        phrase(list, one->is_spam ? "kind-spam" : text_format("kind-%s", one->what), "");
    const char *line = text_format("%s  %s  %s  %s", one->id, text_time("%m-%d", one->since), kind,
                                   *one->author ? one->author : "?");
    layout_entry(out, slice_of(line));
    if (strcmp(one->what, HELD_JOIN) != 0)
        layout_entry(out, slice_of(text_format("    \"%s\"", one->subject)));
}

/* Adds as many as there is space for, of those of one standing with such news, and counts them. */
static void add_news(stralloc *out, struct list *list, struct room *room, struct place wanted,
                     size_t *count)
{
    for (struct place *place = room->places; place < room->places + room->count; place++) {
        struct queued one;
        if (place->news != wanted.news || place->standing != wanted.standing)
            continue;
        place->news = NEWS_TOLD;
        if (++*count <= MOST_IN_SUMMARY && read_place(list, place, &one))
            queue_describe(out, list, &one);
    }
}

static bool has_news(const struct room *room, enum news news)
{
    for (size_t i = 0; i < room->count; i++)
        if (room->places[i].news == (char)news)
            return true;
    return false;
}

/* One piece of spam waits a day, so that it causes no mail of its own. */
static bool has_old_spam(const struct list *list, const struct room *room)
{
    for (size_t i = 0; i < room->count; i++)
        if (room->places[i].news == NEWS_OF_SPAM)
            return room->count >= MOST_IN_SUMMARY ||
                   file_age(list_file(list, state_path(STATE_MODERATION, room->places[i].token))) >=
                       DAY;
    return false;
}

static bool take_turn(struct list *list, const struct room *room)
{
    if (has_news(room, NEWS_UNTOLD))
        return quota_take(list, summaries, SLICE(""));
    return has_old_spam(list, room) && quota_take_daily(list, "spam");
}

void queue_tell(struct list *list)
{
    struct room room = room_read(list, STATE_MODERATION);
    if (!take_turn(list, &room))
        return;

    static const char standings[] = {STANDING_MEMBER, STANDING_JOINER, STANDING_STRANGER};
    static const char kinds[] = {NEWS_UNTOLD, NEWS_OF_SPAM};
    stralloc content = {0};
    size_t count = 0;
    for (size_t i = 0; i < COUNT(standings); i++)
        for (size_t kind = 0; kind < COUNT(kinds); kind++)
            add_news(&content, list, &room,
                     (struct place){.standing = standings[i], .news = kinds[kind]}, &count);
    if (count > MOST_IN_SUMMARY)
        layout_comment(&content, slice_of(phrase(list, "more-held",
                                                 text_format("%zu", count - MOST_IN_SUMMARY))));
    room_write(list, &room);

    const char *token = token_random();
    transaction_write(list->txn, state_path(STATE_SUMMARIES, token), SLICE(""));
    struct notice notice = for_moderators(list, "moderate-summary", token);
    notice.subject = text_format("%zu", count);
    notice.content = text_keep(&content);
    notice_queue_for(list, FLAGS_OF_OFFICE, notice);
}

static bool has_token(const struct list *list, enum state folder, const char *token)
{
    return token_is_valid(slice_of(token)) &&
           file_exists(list_file(list, state_path(folder, token)));
}

bool queue_is_summary(const struct list *list, const char *token)
{
    return has_token(list, STATE_SUMMARIES, token);
}

bool queue_knows_token(const struct list *list, const char *token)
{
    return has_token(list, STATE_MODERATION, token) || queue_is_summary(list, token);
}
