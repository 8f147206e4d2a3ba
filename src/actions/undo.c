/* Undoing. */

#include "actions/undo.h"

#include <time.h>

#include "actions/actor.h"
#include "actions/enrol.h"
#include "actions/options.h"
#include "actions/revert.h"
#include "base/address.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/history.h"
#include "list/list.h"
#include "list/rule.h"
#include "list/rules.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "store/row.h"
#include "store/table.h"

/* What has happened to a key, as one byte in a map. */
enum { HAS_LEFT = 1, HAS_OTHER_CREDENTIALS = 2, IS_BLOCKED = 4, IS_BACK = 8 };

struct undo {
    struct batch *batch;
    struct list *list;
    struct undo_listener listener;
    struct map facts;
    struct map credentials; /* the rows that went with each member */
    struct map vouched;     /* for each method, whether the actor may restore it */
};

static unsigned facts_of(const struct undo *undo, struct slice key)
{
    struct slice byte;
    return map_get(&undo->facts, key, &byte) ? (unsigned char)*byte.s : 0;
}

static void learn(struct undo *undo, struct slice key, unsigned fact)
{
    map_set(&undo->facts, key, (struct slice){&(char){(char)(facts_of(undo, key) | fact)}, 1});
}

static void report(const struct undo *undo, const char *verb, struct slice what,
                   struct outcome outcome)
{
    undo->listener.hear(undo->listener.context,
                        text_format("%s %s", verb, utf8_one_line(slice_trim(what))), outcome);
}

/* Values alone cannot show that someone has come and gone again. */
static void learn_from_later(struct undo *undo, const char **name)
{
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        struct slice content, kept;
        if (!file_map_path(list_file(undo->list, state_path(STATE_HISTORY, *name)), &content))
            continue;
        struct slice rest = content;
        for (struct change change; history_next(&rest, &change);) {
            struct slice rows = change.new.len ? change.new : change.old;
            if (change.kind == CHANGE_DEPARTURE)
                learn(undo, change.key, HAS_LEFT);
            if (change.kind == CHANGE_RENEWAL ||
                (change.kind == CHANGE_CREDENTIALS &&
                 map_get(&undo->credentials, change.key, &kept) && !slice_equal(kept, rows)))
                learn(undo, change.key, HAS_OTHER_CREDENTIALS);
        }
        file_unmap(content);
    }
}

static bool says_the_same(struct slice rows, struct slice others)
{
    struct subscriber a, b;
    if (!subscriber_first(rows, &a) || !subscriber_first(others, &b))
        return !rows.len && !others.len;
    return a.flags == b.flags && slice_equal(a.name, b.name);
}

static bool is_as_it_was_left(const struct undo *undo, struct change change)
{
    return says_the_same(table_get(undo->list->subscribers, change.key), change.new) &&
           (change.old.len || !(facts_of(undo, change.key) & HAS_OTHER_CREDENTIALS));
}

/* A change of address is undone whole or not at all: half of it would lose or double a member. */
static void block_moves(struct undo *undo, struct slice content)
{
    struct map moves = {0};
    for (struct change change; history_next(&content, &change);) {
        struct slice other;
        struct subscriber row;
        if (change.kind == CHANGE_MOVE) {
            map_set(&moves, change.key, change.old);
            map_set(&moves, change.old, change.key);
        } else if ((change.kind == CHANGE_MEMBER || change.kind == CHANGE_DEPARTURE) &&
                   map_get(&moves, change.key, &other) &&
                   (facts_of(undo, change.key) & HAS_LEFT || !is_as_it_was_left(undo, change) ||
                    (subscriber_first(change.old, &row) &&
                     (row.flags & FLAG_ADMIN ||
                      rules_for_address(undo->list, row.address.s).action == RULE_BAN)))) {
            learn(undo, change.key, IS_BLOCKED);
            learn(undo, other, IS_BLOCKED);
        }
    }
    map_free(&moves);
}

static struct outcome undo_member(struct undo *undo, struct change change, const char **verb)
{
    struct subscriber was, is;
    bool was_there = subscriber_first(change.old, &was),
         is_there = subscriber_first(change.new, &is);
    enum operation operation = UNSUBSCRIBE;
    if (was_there)
        operation = is_there ? SUBCHANGE : SUBSCRIBE;
    *verb = operation_name(operation);
    if (says_the_same(table_get(undo->list->subscribers, change.key), change.old))
        return outcome_unchanged("already-so");
    if (facts_of(undo, change.key) & IS_BLOCKED)
        return outcome_refused("undo-move-stays", "");
    if (operation == SUBSCRIBE && facts_of(undo, change.key) & HAS_LEFT)
        return outcome_refused("undo-left", "");
    if (!is_as_it_was_left(undo, change))
        return outcome_refused("undo-changed", "");
    if (operation == UNSUBSCRIBE)
        return member_apply(undo->batch, operation, (struct options){.quiet = true},
                            (struct person){change.key.s, ""});

    unsigned now = is_there ? is.flags : 0;
    struct options options = {was.flags & ~now & ~(unsigned)FLAG_ADMIN, now & ~was.flags,
                              .quiet = true, .noname = true};
    struct outcome outcome =
        member_apply(undo->batch, operation, options, (struct person){was.address.s, was.name.s});
    if (outcome_failed(outcome))
        return outcome;
    if (operation == SUBSCRIBE)
        learn(undo, change.key, IS_BACK);
    if (!(was.flags & ~now & FLAG_ADMIN))
        return (struct outcome){outcome.status, NULL, ""};
    if (outcome.status == STATUS_DONE)
        return outcome_done("undo-not-admin", "");
    return outcome_refused("undo-not-admin", "");
}

static bool may_vouch(struct undo *undo, struct slice method)
{
    struct slice verdict;
    if (!map_get(&undo->vouched, method, &verdict)) {
        verdict = outcome_failed(
                      actor_may(undo->list, undo->batch->actor, DEED_VOUCH, text_lower(method)))
                      ? SLICE("")
                      : SLICE("y");
        map_set(&undo->vouched, method, verdict);
    }
    return verdict.len;
}

static void restore_credentials(struct undo *undo, struct change change)
{
    stralloc kept = {0};
    struct credential credential;
    for (struct slice row; row_next(&change.old, &row) && !credential_read(row, &credential);) {
        struct slice what =
            slice_of(text_format("%s %.*s", change.key.s, SLICE_ARG(credential.method)));
        if (facts_of(undo, change.key) & HAS_OTHER_CREDENTIALS)
            report(undo, "credential", what, outcome_refused("undo-credential", ""));
        else if (!may_vouch(undo, credential.method))
            report(undo, "credential", what,
                   outcome_refused("stronger-than-proof", text_string(credential.method)));
        else
            text_add_line(&kept, row);
    }
    if (kept.len)
        table_put(undo->list->credentials, change.key, text_keep(&kept));
}

static void undo_renewal(struct undo *undo, struct change change)
{
    bool has_gained = false;
    for (struct slice rest = change.new, method; (method = slice_word(&rest)).len;) {
        if (slice_among_nocase(method, text_string(change.old)))
            continue;
        has_gained = true;
        report(
            undo, "credential --remove",
            slice_of(text_format("%s %.*s", change.key.s, SLICE_ARG(method))),
            facts_of(undo, change.key) & HAS_OTHER_CREDENTIALS
                ? outcome_refused("undo-changed", "")
                : enrol_recall(undo->list, undo->batch->actor, change.key.s, text_string(method)));
    }
    if (!has_gained)
        report(undo, "credential", change.key, outcome_refused("undo-credential", ""));
}

static void undo_extra(struct undo *undo, struct change change)
{
    const char *what;
    struct subscriber member;
    if (!revert_member_of(undo->list, change, &member) ||
        facts_of(undo, slice_of(address_canonical(member.address))) & IS_BLOCKED)
        return;
    struct outcome outcome = revert_extra(undo->batch, change, member.address.s, &what);
    undo->listener.hear(undo->listener.context, what, outcome);
}

static void undo_change(struct undo *undo, struct change change)
{
    const char *verb = NULL;
    struct outcome outcome;
    change.key.s = text_string(change.key);
    switch (change.kind) {
    case CHANGE_RULE:
    case CHANGE_FILE:
        outcome = revert_file(undo->batch, change, &verb);
        undo->listener.hear(undo->listener.context, verb, outcome);
        break;
    case CHANGE_DEPARTURE:
        report(undo, "subscribe", change.key, outcome_refused("undo-left", ""));
        break;
    case CHANGE_MEMBER:
        outcome = undo_member(undo, change, &verb);
        report(undo, verb,
               change.old.len ? text_replace(change.old, SLICE("\t"), SLICE(" ")) : change.key,
               outcome);
        break;
    case CHANGE_CREDENTIALS:
        if (facts_of(undo, change.key) & IS_BACK)
            restore_credentials(undo, change);
        break;
    case CHANGE_RENEWAL:
        undo_renewal(undo, change);
        break;
    case CHANGE_ALIAS:
    case CHANGE_PAUSE:
        undo_extra(undo, change);
        break;
    case CHANGE_MOVE:
        break;
    }
}

struct outcome undo_run(struct batch *batch, const char *id, struct undo_listener listener)
{
    struct undo undo = {batch, batch->list, .listener = listener};
    struct outcome outcome = actor_may(undo.list, batch->actor, DEED_ADMINISTER, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const char **name = NULL;
    for (const char **each = state_names(undo.list, STATE_HISTORY); *each; each++)
        if (slice_is_nocase(slice_of(id), history_id(*each)))
            name = each;
    struct slice content;
    if (!name || history_age(undo.list, *name) > HISTORY_DAYS * (time_t)DAY ||
        !file_map_path(list_file(undo.list, state_path(STATE_HISTORY, *name)), &content))
        return outcome_error("undo-unknown", "");

    struct change change;
    for (struct slice rest = content; history_next(&rest, &change);)
        if (change.kind == CHANGE_CREDENTIALS && change.old.len)
            map_set(&undo.credentials, change.key, change.old);
        else if (change.kind == CHANGE_DEPARTURE)
            learn(&undo, change.key, HAS_LEFT);
    learn_from_later(&undo, name + 1);
    block_moves(&undo, content);

    list_log(undo.list, "undo %s", history_id(*name));
    size_t mark = pool_mark();
    /* Rules come back last, so that a ban finds its member gone again. */
    for (int is_last = 0; is_last < 2; is_last++)
        for (struct slice rest = content; history_next(&rest, &change); pool_release(mark))
            if ((change.kind == CHANGE_RULE && change.old.len) == is_last)
                undo_change(&undo, change);
    file_unmap(content);
    map_free(&undo.facts);
    map_free(&undo.credentials);
    map_free(&undo.vouched);
    return outcome;
}
