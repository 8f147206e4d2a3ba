/* Erasing. */

#include "actions/erasure.h"

#include "actions/actor.h"
#include "actions/mark.h"
#include "actions/options.h"
#include "actions/ruleset.h"
#include "actions/traces.h"
#include "base/address.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/mention.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/alias.h"
#include "list/archive.h"
#include "list/flags.h"
#include "list/history.h"
#include "list/open.h"
#include "list/pause.h"
#include "list/rule.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "mail/message.h"
#include "send/outbox.h"
#include "send/spool.h"
#include "store/log.h"
#include "store/store.h"
#include "store/table.h"
#include "store/transaction.h"

/* A rule that restrained them becomes the mark, so that being forgotten sets nobody free. */
static void remove_rules(struct list *list, struct slice address)
{
    struct batch batch = {list, .actor = &actor_of_the_list};
    for (enum rule_action action = RULE_ALLOW; action < RULE_BAN; action++)
        if (!outcome_failed(ruleset_remove(&batch, action, address)) && action != RULE_ALLOW)
            mark_set(list, address, true);
}

struct outcome erasure_order(struct batch *batch, const char *address)
{
    struct list *list = batch->list;
    struct outcome outcome = actor_may(
        list, batch->actor, batch->is_own_wish ? DEED_SERVE_ONESELF : DEED_ADMINISTER, address);
    if (!outcome_failed(outcome) && list_owns(list, slice_of(address)))
        outcome = outcome_refused("own-address", "");
    if (outcome_failed(outcome))
        return outcome;

    struct subscriber row = {0};
    if (!table_get(list->subscribers, slice_of(address)).len &&
        alias_owner(list, slice_of(address), &row))
        return outcome_error("forget-alias", row.address.s);

    struct lineage person = lineage_of(list, slice_of(address));
    if (subscriber_find(list->subscribers, slice_of(address), &row))
        outcome = member_apply(batch, UNSUBSCRIBE, (struct options){.quiet = true},
                               (struct person){address, ""});
    stralloc order = {0};
    for (size_t i = 0; i < person.pseudonyms.count && !outcome_failed(outcome); i++) {
        struct slice key = map_key(&person.pseudonyms, i), hands = SLICE("");
        map_get(&person.hands, key, &hands);
        if (row.flags & FLAG_MODERATED)
            mark_set(list, key, true);
        map_set(&list->erased, key, SLICE(""));
        table_put(list->credentials, key, SLICE(""));
        alias_store(list, key, SLICE(""));
        pause_store(list, key, "");
        remove_rules(list, key);
        record_add(&order, "person",
                   text_format("%s %s %s", key.s, map_value(&person.pseudonyms, i).s, hands.s));
    }
    if (order.len) {
        transaction_write(list->txn, state_path(STATE_ERASURES, map_value(&person.pseudonyms, 0).s),
                          text_keep(&order));
        list_log(list, "forget %s", address);
    }
    lineage_free(&person);
    return outcome_failed(outcome)
               ? outcome
               : outcome_done(row.address.s ? "forgotten" : "forgotten-stranger", "");
}

static void erase_posts(struct list *list, const struct lineage *people,
                        const struct archived *post)
{
    for (; post->path; post++)
        archive_remove(list, post);
    for (const char **name = state_names(list, STATE_DIGEST); *name; name++) {
        const char *path = state_path(STATE_DIGEST, *name);
        struct message header = archive_header(list, path);
        if (traces_is_author(people, &header, time(NULL) - file_age(list_file(list, path))))
            transaction_remove(list->txn, path);
    }
}

static void erase_state(struct list *list, const struct lineage *people)
{
    static const enum state theirs[] = {STATE_MODERATION, STATE_COOKIES, STATE_REQUESTS,
                                        STATE_PASSES,     STATE_BOUNCES, STATE_PROBES,
                                        STATE_BLOCKS};
    static const enum state shared[] = {STATE_TROUBLES, STATE_TALLIES, STATE_DELAYS};
    for (size_t i = 0; i < COUNT(theirs); i++)
        for (const char **path = traces_held(list, theirs[i], people); *path; path++)
            transaction_remove(list->txn, *path);
    for (size_t i = 0; i < COUNT(shared); i++)
        for (const char **path = traces_held(list, shared[i], people); *path; path++) {
            struct slice record;
            transaction_read(list->txn, *path, &record);
            transaction_write(list->txn, *path, mention_replace(record, &people->pseudonyms));
        }
}

static bool is_about(struct change change, const struct lineage *people, struct slice when)
{
    return change.kind != CHANGE_FILE && (lineage_is_mentioned(people, change.key, when) ||
                                          lineage_is_mentioned(people, change.old, when) ||
                                          lineage_is_mentioned(people, change.new, when));
}

static bool has_change_about(struct slice changes, const struct lineage *people, struct slice when)
{
    bool has = false;
    size_t mark = pool_mark();
    for (struct change change; !has && history_next(&changes, &change); pool_release(mark))
        has = is_about(change, people, when);
    return has;
}

/* Both halves of a move go: undoing the one that is left would lose or double a member. */
static void add_others(struct output *out, struct slice changes, const struct lineage *people,
                       struct slice when)
{
    struct map moved = {0};
    size_t mark = pool_mark();
    for (struct change change; history_next(&changes, &change); pool_release(mark)) {
        if (!is_about(change, people, when) && !map_get(&moved, change.key, NULL)) {
            history_add(out, change);
        } else if (change.kind == CHANGE_MOVE) {
            map_set(&moved, change.key, SLICE(""));
            map_set(&moved, change.old, SLICE(""));
        }
    }
    map_free(&moved);
}

static void erase_history(struct list *list, const struct lineage *people)
{
    for (const char **name = state_names(list, STATE_HISTORY); *name; name++) {
        const char *path = state_path(STATE_HISTORY, *name);
        struct slice changes;
        if (!file_map_path(list_file(list, path), &changes))
            continue;
        struct slice when = log_time(time(NULL) - history_age(list, *name));
        if (has_change_about(changes, people, when))
            add_others(transaction_stream(list->txn, path, SLICE(""), SLICE("")), changes, people,
                       when);
        file_unmap(changes);
    }
}

struct new_log {
    struct output *out;
    const struct lineage *people;
};

/* A line that gives a member's flags has their name after those. */
static void add_log_line(void *context, struct slice line)
{
    const struct new_log *log = context;
    struct log_line is = log_split(line);
    if (!lineage_is_mentioned(log->people, line, is.when)) {
        output_add_line(log->out, line);
        return;
    }
    struct slice rest = is.what, verb = slice_word(&rest);
    if (slice_among_nocase(verb, "subscribe unsubscribe subchange disable") &&
        lineage_is_mentioned(log->people, slice_word(&rest), is.when)) {
        if (!slice_is(verb, "disable") && rest.len)
            is.what = slice_between(is.what.s, slice_end(slice_word(&rest)));
        line =
            slice_of(text_format("%.*s\t%.*s", SLICE_ARG(slice_between(line.s, slice_end(is.what))),
                                 SLICE_ARG(slice_upto(is.old, slice_span_not(is.old, " ")))));
    }
    output_add_line(log->out, mention_replace(line, &log->people->pseudonyms));
}

/* Mail that waits for them is dropped, except for the answer that tells them of this. */
static void erase_recipients(struct list *list, enum state folder, const struct lineage *people)
{
    for (const char **name = state_names(list, folder); *name; name++) {
        struct spool spool;
        if (outbox_has_cause(*name, list->cause) ||
            !spool_claim(&spool, list->store, list_file(list, state_path(folder, *name))))
            continue;
        bool is_touched = false;
        for (struct slice rest = spool.bytes; rest.len;) {
            struct slice piece = slice_cut(&rest, '\0');
            const char *comma = slice_find_last(piece, ',');
            struct slice address =
                slice_from(comma ? slice_between(comma + 1, slice_end(piece)) : piece, 1);
            struct address_key key;
            if (!address_key(address, &key) &&
                map_get(&people->pseudonyms, ADDRESS_KEY(key), NULL)) {
                spool_strike(&spool, address);
                is_touched = true;
            }
        }
        if (is_touched)
            spool_settle(&spool);
        if (is_touched && !spool_waiting(spool.bytes))
            store_remove(list->store, spool.path);
        spool_release(&spool);
    }
}

void erasure_finish(struct list *list)
{
    struct lineage people = {0};
    const char **orders = state_names(list, STATE_ERASURES);
    for (const char **name = orders; *name; name++) {
        struct slice order;
        file_read(list_file(list, state_path(STATE_ERASURES, *name)), &order);
        for (const char *field; (field = record_next(&order, "person"));) {
            struct slice rest = slice_of(field), key = slice_word(&rest);
            map_set(&people.pseudonyms, key, slice_word(&rest));
            map_set(&people.hands, key, rest);
        }
    }
    if (!*orders)
        return;
    const struct archived *posts = traces_posts(list, &people);
    erase_recipients(list, STATE_OUTBOX, &people);
    erase_recipients(list, STATE_FAILED, &people);

    list_begin(list, "", "");
    erase_posts(list, &people, posts);
    erase_state(list, &people);
    erase_history(list, &people);
    for (const char **log = log_names(list->store); *log; log++)
        log_visit(
            list->store, *log, add_log_line,
            &(struct new_log){transaction_stream(list->txn, *log, SLICE(""), SLICE("")), &people});
    for (; *orders; orders++)
        transaction_remove(list->txn, state_path(STATE_ERASURES, *orders));
    transaction_commit(list->txn);
    lineage_free(&people);
}
