/* Undoing. */

#include "actions/undo.h"

#include <time.h>

#include "actions/actor.h"
#include "actions/enrol.h"
#include "actions/mark.h"
#include "actions/moving.h"
#include "actions/options.h"
#include "actions/revert.h"
#include "actions/since.h"
#include "base/address.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/alias.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/history.h"
#include "list/list.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "store/row.h"
#include "store/table.h"

struct undo {
    struct batch *batch;
    struct list *list;
    struct undo_listener listener;
    struct since since;
    struct map vouched; /* for each method, whether the actor may restore it */
};

static void report(const struct undo *undo, const char *verb, struct slice what,
                   struct outcome outcome)
{
    undo->listener.hear(undo->listener.context,
                        text_format("%s %s", verb, utf8_one_line(slice_trim(what))), outcome);
}

/* Unlike an administrator's unsubscribing, this leaves the mark of an earlier flag M. */
static struct outcome take_off(struct undo *undo, struct slice key)
{
    bool is_marked = mark_is_set(undo->list, key);
    struct outcome outcome = member_apply(undo->batch, UNSUBSCRIBE, (struct options){.quiet = true},
                                          (struct person){key.s, ""});
    if (is_marked)
        mark_set(undo->list, key, true);
    return outcome;
}

/* The two rows follow as changes of their own. */
static void undo_move(struct undo *undo, struct change change)
{
    if (since_knows(&undo->since, change.key, IS_BLOCKED))
        return;
    moving_note(undo->list, change.key, change.old);
    list_log(undo->list, "subchange %s --address=%.*s", change.key.s, SLICE_ARG(change.old));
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
    if (since_is_as_before(&undo->since, change))
        return outcome_unchanged("already-so");
    if (since_knows(&undo->since, change.key, IS_BLOCKED))
        return outcome_refused("undo-move-stays", "");
    if (operation == SUBSCRIBE && since_knows(&undo->since, change.key, HAS_LEFT))
        return outcome_refused("undo-left", "");
    if (!since_is_untouched(&undo->since, change))
        return outcome_refused("undo-changed", "");
    if (operation == UNSUBSCRIBE)
        return take_off(undo, change.key);
    if (operation == SUBSCRIBE && since_knows(&undo->since, change.key, BECAME_AN_ALIAS))
        alias_store(undo->list, change.key, SLICE(""));

    unsigned now = is_there ? is.flags : 0;
    struct options options = {was.flags & ~now & ~(unsigned)FLAG_ADMIN, now & ~was.flags,
                              .quiet = true, .noname = true};
    if (operation == SUBSCRIBE) /* whatever post.newmember says */
        options.clear = FLAG_MODERATED & ~was.flags;
    struct outcome outcome =
        member_apply(undo->batch, operation, options, (struct person){was.address.s, was.name.s});
    if (outcome_failed(outcome))
        return outcome;
    if (operation == SUBSCRIBE)
        since_learn(&undo->since, change.key, IS_BACK);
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
        if (since_knows(&undo->since, change.key, HAS_OTHER_CREDENTIALS))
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
            since_knows(&undo->since, change.key, HAS_OTHER_CREDENTIALS)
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
        since_knows(&undo->since, slice_of(address_canonical(member.address)), IS_BLOCKED))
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
        if (since_knows(&undo->since, change.key, IS_BACK))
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
        undo_move(undo, change);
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
        !file_map_path(list_file(undo.list, state_path(STATE_HISTORY, *name)), &content) ||
        !content.len)
        return outcome_error("undo-unknown", "");

    undo.since = since_find(undo.list, content, name + 1);

    list_log(undo.list, "undo %s", history_id(*name));
    struct change change;
    size_t mark = pool_mark();
    /* Rules come back last, so that a ban finds its member gone again. */
    for (int is_last = 0; is_last < 2; is_last++)
        for (struct slice rest = content; history_next(&rest, &change); pool_release(mark))
            if ((change.kind == CHANGE_RULE && change.old.len) == is_last)
                undo_change(&undo, change);
    file_unmap(content);
    since_free(&undo.since);
    map_free(&undo.vouched);
    return outcome;
}
