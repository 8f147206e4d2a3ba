/* Recording changes. */

#include "list/history.h"

#include <time.h>

#include "base/address.h"
#include "base/charset.h"
#include "base/file.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/token.h"
#include "list/credential.h"
#include "list/rules.h"
#include "list/state.h"
#include "store/log.h"
#include "store/row.h"
#include "store/table.h"
#include "store/transaction.h"

struct recorder {
    struct list *list;
    bool writes; /* else we only want to know whether there is anything */
    char id[TOKEN_LENGTH + 1];
    struct output *out;
    bool is_undoable;
};

bool history_next(struct slice *rest, struct change *change)
{
    struct slice kind;
    if (!slice_netstring(rest, &kind) || !slice_netstring(rest, &change->key) ||
        !slice_netstring(rest, &change->old) || !slice_netstring(rest, &change->new))
        return false;
    change->kind = (enum change_kind)slice_first(kind);
    return true;
}

void history_add(struct output *out, struct change change)
{
    output_add_netstring(out, (struct slice){&(char){(char)change.kind}, 1});
    output_add_netstring(out, change.key);
    output_add_netstring(out, change.old);
    output_add_netstring(out, change.new);
}

/* By the place in the log and the first change, so that a delivery that is repeated gets the same.
 */
static void choose_id(struct recorder *recorder, struct change first)
{
    stralloc seed = {0};
    text_add_format(&seed, "%zu %c", log_size(recorder->list->store), first.kind);
    text_add_netstring(&seed, first.key);
    text_add_netstring(&seed, first.old);
    text_add_netstring(&seed, first.new);
    memcpy(recorder->id, token_keyed(state_key(recorder->list), "change", text_keep(&seed)),
           TOKEN_LENGTH);
}

static void note(struct recorder *recorder, struct change change)
{
    struct transaction *txn = recorder->list->txn;
    bool is_gain = change.kind == CHANGE_RENEWAL && change.new.len > change.old.len;
    recorder->is_undoable |= is_gain || !char_in((char)change.kind, "mdn");
    if (!*recorder->id)
        choose_id(recorder, change);
    if (recorder->writes && !recorder->out)
        recorder->out = transaction_stream(
            txn, state_path(STATE_HISTORY, text_format("%s.%s", txn->id, recorder->id)), SLICE(""),
            SLICE(""));
    if (recorder->writes)
        history_add(recorder->out, change);
}

/* Notes the lines of one text that the other lacks. */
static void note_rules(struct recorder *recorder, struct slice text, struct slice other,
                       bool are_new)
{
    struct map others = {0};
    for (struct slice line; row_next(&other, &line);)
        map_set(&others, line, SLICE(""));
    for (struct slice line, none = SLICE(""); row_next(&text, &line);)
        if (!map_get(&others, line, NULL))
            note(recorder,
                 (struct change){CHANGE_RULE, none, are_new ? none : line, are_new ? line : none});
    map_free(&others);
}

static void note_files(struct recorder *recorder)
{
    struct list *list = recorder->list;
    struct slice old, new;
    if (transaction_changes(list->txn, RULES_NAME)) {
        file_read(list_file(list, RULES_NAME), &old);
        old = text_unix_lines(charset_decode_file(old));
        transaction_read(list->txn, RULES_NAME, &new);
        note_rules(recorder, new, old, true);
        note_rules(recorder, old, new, false);
    }
    size_t mark = pool_mark();
    for (size_t i = 0; i < list->txn->files.count; i++, pool_release(mark)) {
        struct slice path = map_key(&list->txn->files, i);
        if (!slice_starts(path, "config/") && !slice_starts(path, "text/"))
            continue;
        file_read(list_file(list, path.s), &old);
        transaction_read(list->txn, path.s, &new);
        if (!slice_equal(old, new))
            note(recorder, (struct change){CHANGE_FILE, path, old, new});
    }
}

static bool is_departure(const struct list *list, struct slice key)
{
    return address_equal(key, slice_of(list->txn->who)) && !table_get(list->subscribers, key).len;
}

static struct slice methods_in(struct slice rows)
{
    stralloc names = {0};
    struct credential credential;
    for (struct slice row; row_next(&rows, &row);)
        if (!credential_read(row, &credential) &&
            !slice_among_nocase(credential.method, text_string(text_view(&names))))
            text_add_format(&names, "%s ", text_lower(credential.method));
    return text_keep(&names);
}

/* A credential that is spent, replaced or revoked must never come back, so it is not kept. */
static struct change of_credentials(struct list *list, struct change change)
{
    bool has_come_or_gone = !table_get_stored(list->subscribers, change.key).len !=
                            !table_get(list->subscribers, change.key).len;
    if (has_come_or_gone)
        return change;
    return (struct change){CHANGE_RENEWAL, change.key, methods_in(change.old),
                           methods_in(change.new)};
}

static void note_table(struct recorder *recorder, struct table *table, enum change_kind kind)
{
    struct list *list = recorder->list;
    size_t mark = pool_mark();
    for (size_t i = 0; i < table->changes.count && (recorder->writes || !recorder->is_undoable);
         i++, pool_release(mark)) {
        struct slice key = map_key(&table->changes, i);
        struct change change = {kind, key, table_get_stored(table, key),
                                map_value(&table->changes, i)};
        struct slice owner = kind == CHANGE_ALIAS ? row_second(change.old) : key;
        if (slice_equal(change.old, change.new) || map_get(&list->erased, key, NULL))
            continue;
        if (!is_departure(list, owner))
            note(recorder, kind == CHANGE_CREDENTIALS ? of_credentials(list, change) : change);
        else if (kind == CHANGE_MEMBER)
            note(recorder, (struct change){CHANGE_DEPARTURE, key, SLICE(""), SLICE("")});
    }
}

/* Returns the ID, if there is anything to undo. */
static const char *note_all(struct list *list, bool writes)
{
    struct recorder recorder = {list, .writes = writes};
    for (size_t i = 0; i < list->moves.count && list->subscribers->changes.count; i++)
        if (map_value(&list->moves, i).len)
            note(&recorder, (struct change){CHANGE_MOVE, map_key(&list->moves, i),
                                            map_value(&list->moves, i), SLICE("")});
    note_files(&recorder);
    note_table(&recorder, list->subscribers, CHANGE_MEMBER);
    note_table(&recorder, list->credentials, CHANGE_CREDENTIALS);
    note_table(&recorder, list->aliases, CHANGE_ALIAS);
    note_table(&recorder, list->pauses, CHANGE_PAUSE);
    return recorder.is_undoable ? text_format("%s", recorder.id) : NULL;
}

void history_record(struct list *list)
{
    const char *id = note_all(list, true);
    if (id)
        transaction_log_heading(list->txn, text_format("change %s", id));
}

const char *history_pending_id(struct list *list)
{
    return note_all(list, false);
}

const char *history_id(const char *name)
{
    return strchr(name, '.') ? strchr(name, '.') + 1 : "";
}

time_t history_age(const struct list *list, const char *name)
{
    return transaction_age_of(list_file(list, state_path(STATE_HISTORY, name)));
}
