/* Playing the journal. A commit and a recovery run this same code. */

#include "store/journal.h"

#include <fcntl.h>
#include <sys/stat.h>

#include "base/address.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "store/amend.h"
#include "store/log.h"
#include "store/rewrite.h"
#include "store/row.h"
#include "store/stage.h"
#include "store/table.h"

struct entry {
    char kind;
    struct slice a, b, c;
};

struct player {
    struct store *store;
    size_t log_size;        /* before this transaction */
    struct map directories; /* to be synced */
};

void journal_add(struct output *journal, enum entry_kind kind, struct slice a, struct slice b,
                 struct slice c)
{
    output_add_netstring(journal, (struct slice){&(char){(char)kind}, 1});
    output_add_netstring(journal, a);
    output_add_netstring(journal, b);
    output_add_netstring(journal, c);
}

static bool next_entry(struct slice *rest, struct entry *entry)
{
    struct slice kind;
    if (!slice_netstring(rest, &kind) || !slice_netstring(rest, &entry->a) ||
        !slice_netstring(rest, &entry->b) || !slice_netstring(rest, &entry->c))
        return false;
    entry->kind = slice_first(kind);
    return true;
}

const char *journal_stamp(const struct stat *st)
{
    if (!st)
        return "none";
    return text_format("%lld %lld.%09ld", (long long)st->st_size, (long long)st->st_mtim.tv_sec,
                       st->st_mtim.tv_nsec);
}

static void note_conflict(struct player *player, const char *what)
{
    what = text_format("%s was edited by hand during a transaction; the edit stands", what);
    complain("%s/%s", player->store->dir, what);

    /* An earlier try may have said so already. */
    if (slice_find(log_read_from(player->store, player->log_size), slice_of(what)))
        return;
    struct output out;
    output_open(&out, store_path(player->store, LOG_NAME), O_APPEND);
    log_add_line(&out.waiting, "-", "recovery", what, "");
    output_finish(&out);
}

/* Where both the transaction and an edit touched a row, the edit wins. */
static void merge_change(struct player *player, struct table *table, struct slice address,
                         struct slice old_rows, struct slice new_rows)
{
    struct slice now = table_get(table, address);
    if (slice_equal(now, old_rows))
        table_put(table, address, new_rows);
    else if (!slice_equal(now, new_rows))
        note_conflict(player, text_format("%s: the line for %s", table_name(table),
                                          address_canonical(address)));
}

static void merge_added(struct player *player, struct table *table, struct slice rows)
{
    for (struct slice row; row_next(&rows, &row);)
        merge_change(player, table, row_address(row), SLICE(""), slice_between(row.s, rows.s));
}

/* Makes the changes again on a table that was edited since. */
static void merge(struct player *player, struct slice name, struct slice changes,
                  const char *staged)
{
    struct table table = table_of(player->store, table_type_named(player->store, name));
    table_open(&table);
    for (struct entry entry; next_entry(&changes, &entry);) {
        if (entry.kind == ENTRY_CHANGE)
            merge_change(player, &table, entry.a, entry.b, entry.c);
        else if (entry.kind == ENTRY_ADDED)
            merge_added(player, &table, entry.a);
        else
            break;
    }

    struct output out;
    const char *draft = text_format("%s.merged", staged);
    output_open(&out, draft, O_TRUNC);
    rewrite_table(&table, &out);
    if (!table.is_absent)
        stage_inherit(&out, &table.source.stat);
    output_finish(&out);

    /* By way of the staged file, whose absence is what says that this entry has been played. */
    file_rename(draft, staged);
    file_rename(staged, store_path(player->store, table_name(&table)));
    table_close(&table);
}

static bool amend(const char *target, const char *staged)
{
    struct slice amendment;
    file_read(staged, &amendment);
    return amend_apply(target, amendment);
}

static void play_file(struct player *player, struct entry entry, struct slice following)
{
    struct stat st;
    const struct store *store = player->store;
    const char *target = store_path(store, text_string(entry.a));
    bool exists = file_stat(target, &st);
    bool untouched = slice_is(entry.b, journal_stamp(exists ? &st : NULL));
    bool removes = !entry.c.len;
    const char *staged = store_stage_path(store, text_string(slice_word(&entry.c)));
    bool is_private = slice_starts(entry.a, text_format("%s/", store->layout.private_folder));
    /* A copy of a busy list may have the journal without all that was staged. */
    bool waiting = removes ? exists : file_stat(staged, &st);
    bool whole = waiting && st.st_size == slice_number(entry.c);

    if (entry.kind == ENTRY_AMEND && whole && amend(target, staged)) {
        file_remove(staged);
        return;
    }
    map_set(&player->directories, slice_of(path_parent(target)), SLICE(""));
    directory_make(path_parent(target));
    if (waiting && untouched && removes)
        file_remove(target);
    else if (whole && untouched && entry.kind != ENTRY_AMEND)
        file_rename(staged, target);
    else if (entry.kind != ENTRY_FILE && (waiting || untouched))
        merge(player, entry.a, following, staged);
    else if (waiting && !untouched && !is_private)
        note_conflict(player, text_string(entry.a));
}

/* Appends the journal's lines, less those that an earlier attempt has already appended. */
static void play_log(struct player *player, struct slice journal)
{
    const char *path = store_path(player->store, LOG_NAME);
    if (!file_exists(path))
        map_set(&player->directories, slice_of(player->store->dir), SLICE(""));
    struct output out;
    output_open(&out, path, O_APPEND);

    struct slice there = log_read_from(player->store, player->log_size);
    bool in_line = log_ends_in_line(player->store);
    bool has_lines = false;
    for (struct entry entry; next_entry(&journal, &entry);) {
        if (entry.kind != ENTRY_LOG)
            continue;
        has_lines = true;
        struct slice found = slice_upto(there, entry.a.len);
        if (found.len && slice_equal(found, slice_upto(entry.a, found.len))) {
            there = slice_from(there, found.len);
            output_add(&out, slice_from(entry.a, found.len));
            continue;
        }
        there = SLICE("");
        if (in_line && !output_size(&out))
            output_add(&out, SLICE("\n"));
        output_add(&out, entry.a);
    }
    if (has_lines)
        output_finish(&out);
    output_abandon(&out);
}

bool journal_is_pending(const struct store *store)
{
    return file_exists(store_stage_path(store, JOURNAL_NAME));
}

/* Finds the last entry, without which the journal is not whole. */
static struct entry end_of(struct slice journal, const char *path)
{
    for (struct entry entry; next_entry(&journal, &entry);)
        if (entry.kind == ENTRY_END)
            return entry;
    die(EXIT_TEMPORARY, "%s: damaged; remove it to give up the last change, then run ll-check",
        path);
}

void journal_play(struct store *store)
{
    const char *path = store_stage_path(store, JOURNAL_NAME);
    struct slice journal;
    file_map_path(path, &journal);
    struct player player = {store, .log_size = (size_t)slice_number(end_of(journal, path).a)};

    directory_sync(store_stage_path(store, "")); /* only now is the commit on disk */
    play_log(&player, journal);
    struct slice rest = journal;
    size_t mark = pool_mark();
    for (struct entry entry; next_entry(&rest, &entry); pool_release(mark))
        if (entry.kind == ENTRY_FILE || entry.kind == ENTRY_TABLE || entry.kind == ENTRY_AMEND)
            play_file(&player, entry, rest);
    file_unmap(journal);

    for (size_t i = 0; i < player.directories.count; i++)
        directory_sync(map_key(&player.directories, i).s);
    map_free(&player.directories);
    file_remove(path);
}

void journal_enter(struct store *store)
{
    if (!store_lock(store, store_patience))
        die(EXIT_TEMPORARY,
            "%s/lock: still held by another program after %u seconds; try again later", store->dir,
            store_patience);
    const char *stage = store_stage_path(store, "");
    if (!*directory_names(stage))
        return;

    /* Whoever died may have made a folder or the log, and not lived to sync its name. */
    for (const char *const *parent = store->layout.parents; *parent; parent++)
        if (file_exists(store_path(store, *parent)))
            directory_sync(store_path(store, *parent));
    if (journal_is_pending(store))
        journal_play(store);
    for (const char **left = directory_names(stage); *left; left++)
        file_remove(store_stage_path(store, *left));
}
