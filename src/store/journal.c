/* Playing the journal. A commit and a recovery run this same code. */

#include "store/journal.h"

#include <fcntl.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "store/log.h"
#include "store/row.h"

struct entry {
    char kind;
    struct slice a, b, c;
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
    return st ? text_format("%lld %lld.%09ld", (long long)st->st_size,
                            (long long)st->st_mtim.tv_sec, st->st_mtim.tv_nsec)
              : "none";
}

static void note_conflict(struct player *player, const char *what)
{
    what = text_format("%s was edited by hand during a transaction; the edit stands", what);
    complain("%s/%s", player->list->dir, what);
    const char *path = list_path(player->list, "log");
    struct slice log;
    struct output out;
    file_map_path(path, &log);
    output_open(&out, path, O_APPEND);
    if (!slice_find(slice_from(log, player->log_size), slice_of(what))) /* from an earlier try */
        log_add_line(&out.waiting, "-", "recovery", what, "");
    output_finish(&out);
    file_unmap(log);
}

/* Where both the transaction and an edit touched a row, the edit wins. */
static void merge_change(struct player *player, struct table *table, struct slice address,
                         struct slice old_rows, struct slice new_rows)
{
    struct slice now = table_get(table, address);
    if (slice_equal(now, old_rows))
        table_put(table, address, new_rows);
    else if (!slice_equal(now, new_rows))
        note_conflict(player,
                      text_format("%s: the line for %s", table->name, address_canonical(address)));
}

/* Makes the changes again on a table that was edited since. */
static void merge(struct player *player, struct slice name, struct slice changes,
                  const char *staged)
{
    struct table table = table_of(player->list, slice_is(name, "subscribers") ? TABLE_SUBSCRIBERS
                                                                              : TABLE_CREDENTIALS);
    table_open(&table);
    for (struct entry entry; next_entry(&changes, &entry);) {
        if (entry.kind == ENTRY_CHANGE)
            merge_change(player, &table, entry.a, entry.b, entry.c);
        else if (entry.kind != ENTRY_ADDED)
            break;
        for (struct slice rest = entry.a, row; entry.kind == ENTRY_ADDED && row_next(&rest, &row);)
            merge_change(player, &table, row_address(row), SLICE(""), slice_between(row.s, rest.s));
    }
    struct output out;
    const char *draft = text_format("%s.merged", staged);
    output_open(&out, draft, O_TRUNC);
    table_write(&table, &out);
    stage_succeed(&out, &table.source.stat);
    output_finish(&out);
    /* By way of the staged file, whose absence is what says that this entry has been played. */
    file_rename(draft, staged);
    file_rename(staged, list_path(player->list, "%s", table.name));
    table_close(&table);
}

static void play_file(struct player *player, struct entry entry, struct slice following)
{
    struct stat st;
    const char *target = list_path(player->list, "%.*s", SLICE_ARG(entry.a));
    bool exists = file_stat(target, &st);
    bool untouched = slice_is(entry.b, journal_stamp(exists ? &st : NULL));
    bool removes = !entry.c.len;
    const char *staged = list_path(player->list, STAGE "/%s", text_string(slice_word(&entry.c)));
    /* A copy of a busy list may have the journal without all that was staged. */
    bool waiting = removes ? exists : file_stat(staged, &st);
    bool whole = waiting && st.st_size == slice_number(entry.c);

    map_set(&player->directories, slice_of(file_parent(target)), SLICE(""));
    file_make_directory(file_parent(target));
    if (waiting && untouched && removes)
        file_remove(target);
    else if (whole && untouched)
        file_rename(staged, target);
    else if (entry.kind == ENTRY_TABLE && (waiting || untouched))
        merge(player, entry.a, following, staged);
    else if (waiting && !untouched && !slice_starts(entry.a, "state/"))
        note_conflict(player, text_string(entry.a));
}

/* Appends the journal's lines, less those that an earlier attempt has already appended. */
static void play_log(struct player *player, struct slice journal)
{
    const char *path = list_path(player->list, "log");
    struct slice log;
    struct output *out = &player->log;
    if (!file_map_path(path, &log))
        map_set(&player->directories, slice_of(player->list->dir), SLICE(""));
    output_open(out, path, O_APPEND);
    struct slice there = slice_from(log, player->log_size);
    bool in_line = log.len && slice_last(log) != '\n';
    for (struct entry entry; next_entry(&journal, &entry);) {
        if (entry.kind != ENTRY_LOG)
            continue;
        struct slice found = slice_upto(there, entry.a.len);
        bool begun = found.len && slice_equal(found, slice_upto(entry.a, found.len));
        there = slice_from(there, begun ? found.len : there.len);
        if (!begun && in_line && !output_size(out))
            output_add(out, SLICE("\n"));
        output_add(out, slice_from(entry.a, begun ? found.len : 0));
        player->has_logged = true;
    }
    output_flush(out);
    file_start_sync(out->fd);
    file_unmap(log);
}

bool journal_is_pending(const struct list *list)
{
    return file_exists(list_path(list, STAGE "/journal"));
}

void journal_play(struct player *player, struct list *list)
{
    const char *path = list_path(list, STAGE "/journal");
    struct entry entry = {0};
    struct slice journal, rest;
    file_map_path(path, &journal);
    for (rest = journal; next_entry(&rest, &entry) && entry.kind != ENTRY_END;)
        ;
    if (entry.kind != ENTRY_END)
        die(EXIT_TEMPORARY, "%s: damaged; remove it to give up the last change, then run ll-check",
            path);
    *player = (struct player){.list = list, .log_size = (size_t)slice_number(entry.a)};

    size_t mark = pool_mark();
    file_sync_directory(list_path(list, STAGE)); /* only now is the commit on disk */
    play_log(player, journal);
    for (rest = journal; next_entry(&rest, &entry); pool_release(mark))
        if (entry.kind == ENTRY_FILE || entry.kind == ENTRY_TABLE)
            play_file(player, entry, rest);
    file_unmap(journal);
}

void journal_retire(struct player *player)
{
    if (player->has_logged)
        output_finish(&player->log);
    output_abandon(&player->log);
    for (size_t i = 0; i < player->directories.count; i++)
        file_sync_directory(map_key(&player->directories, i).s);
    map_free(&player->directories);
    file_remove(list_path(player->list, STAGE "/journal"));
}

void journal_enter(struct list *list)
{
    if (!list_lock(list, LIMIT_LOCK_SECONDS))
        die(EXIT_TEMPORARY,
            "%s/lock: still held by another program after %d seconds; try again later", list->dir,
            LIMIT_LOCK_SECONDS);
    const char **left = file_names(list_path(list, STAGE));
    if (!*left)
        return;
    /* Whoever died may have made a folder or the log, and not lived to sync its name. */
    static const char *const parents[] = {".", "state", "archive"};
    for (size_t i = 0; i < COUNT(parents); i++)
        if (file_exists(list_path(list, "%s", parents[i])))
            file_sync_directory(list_path(list, "%s", parents[i]));
    if (journal_is_pending(list)) {
        struct player player;
        journal_play(&player, list);
        journal_retire(&player);
    }
    for (left = file_names(list_path(list, STAGE)); *left; left++)
        file_remove(list_path(list, STAGE "/%s", *left));
}
