/* Collecting a transaction's changes, staging them and committing them. */

#include "store/transaction.h"

#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/pool.h"
#include "base/token.h"
#include "list/config.h"
#include "store/journal.h"
#include "store/log.h"

struct stream {
    struct stream *next;
    struct output *out;
    char path[];
};

static struct output *journal_of(struct transaction *txn)
{
    if (!txn->journal)
        txn->journal = stage_open(&txn->stage);
    return txn->journal;
}

struct transaction *transaction_begin(struct list *list, const char *who, const char *method)
{
    struct transaction *txn = pool_alloc(sizeof *txn);
    journal_enter(list);
    config_refresh(list);
    *txn = (struct transaction){.list = list,
                                .who = who,
                                .method = method,
                                .stage = {.list = list, .id = txn->id},
                                .subscribers = table_of(list, TABLE_SUBSCRIBERS),
                                .credentials = table_of(list, TABLE_CREDENTIALS)};
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    snprintf(txn->id, sizeof txn->id, "%010u%06u%.8s", (unsigned)now.tv_sec,
             (unsigned)now.tv_nsec / 1000 % 1000000, token_random());
    return txn;
}

struct transaction *transaction_begin_on_shell(struct list *list)
{
    const struct passwd *user = getpwuid(getuid());
    return transaction_begin(
        list, user ? text_format("%s", user->pw_name) : text_format("uid %u", getuid()), "shell");
}

void transaction_write(struct transaction *txn, const char *path, struct slice content)
{
    stralloc marked = {0};
    text_add_char(&marked, '+');
    text_add(&marked, content);
    map_set(&txn->files, slice_of(path), text_view(&marked));
    stralloc_free(&marked);
}

void transaction_remove(struct transaction *txn, const char *path)
{
    if (map_get(&txn->files, slice_of(path), NULL) || file_exists(list_path(txn->list, "%s", path)))
        map_set(&txn->files, slice_of(path), SLICE("-"));
}

bool transaction_read(struct transaction *txn, const char *path, struct slice *content)
{
    struct slice marked;
    if (!map_get(&txn->files, slice_of(path), &marked))
        return file_read(list_path(txn->list, "%s", path), content);
    *content = (struct slice){text_string(slice_from(marked, 1)), marked.len - 1};
    return *marked.s == '+';
}

struct output *transaction_find_stream(const struct transaction *txn, const char *path)
{
    for (struct stream *stream = txn->streams; stream; stream = stream->next)
        if (!strcmp(stream->path, path))
            return stream->out;
    return NULL;
}

struct output *transaction_stream(struct transaction *txn, const char *path)
{
    struct output *out = transaction_find_stream(txn, path);
    if (out)
        return out;
    struct stream *stream = calloc(1, sizeof *stream + strlen(path) + 1);
    if (!stream)
        die_system("cannot allocate memory");
    memcpy(stream->path, path, strlen(path) + 1);
    stream->next = txn->streams;
    txn->streams = stream;
    return stream->out = stage_open(&txn->stage);
}

/* Enters lines that have been gathered, if there are any, and forgets them. */
static void enter_lines(struct transaction *txn, enum entry_kind kind, stralloc *lines)
{
    if (lines->len)
        journal_add(journal_of(txn), kind, text_view(lines), SLICE(""), SLICE(""));
    lines->len = 0;
}

void transaction_log(struct transaction *txn, const char *what, const char *old)
{
    log_add_line(&txn->log, txn->who, txn->method, what, old);
    if (txn->log.len > LIMIT_LINE)
        enter_lines(txn, ENTRY_LOG, &txn->log);
}

void transaction_reset(struct transaction *txn)
{
    stralloc_free(&txn->log);
    while (txn->streams) {
        struct stream *stream = txn->streams;
        txn->streams = stream->next;
        free(stream);
    }
    stage_clear(&txn->stage);
    txn->journal = NULL;
    map_free(&txn->files);
    table_close(&txn->subscribers);
    table_close(&txn->credentials);
}

/* Enters a file in the journal, and finishes its staged content. No content removes the file. */
static void enter(struct transaction *txn, enum entry_kind kind, const char *path,
                  const struct stat *old, struct output *staged)
{
    const char *source =
        staged ? text_format("%s %zu", file_base(staged->name), output_size(staged)) : "";
    journal_add(journal_of(txn), kind, slice_of(path), slice_of(journal_stamp(old)),
                slice_of(source));
    if (staged)
        stage_complete(&txn->stage, staged, old);
}

static void enter_file(struct transaction *txn, const char *path, struct output *staged)
{
    struct stat old;
    enter(txn, ENTRY_FILE, path, file_stat(list_path(txn->list, "%s", path), &old) ? &old : NULL,
          staged);
}

/* Newcomers need only their rows, which makes the journal of a large import a third smaller. */
static void enter_changes(struct transaction *txn, struct table *table)
{
    stralloc added = {0};
    size_t mark = pool_mark();
    for (size_t i = 0; i < table->changes.count; i++, pool_release(mark)) {
        struct slice key = map_key(&table->changes, i), rows = map_value(&table->changes, i);
        struct slice old_rows = table_get_stored(table, key);
        bool is_added = !old_rows.len && slice_find_char(rows, '\n') == slice_end(rows) - 1;
        if (is_added)
            text_add(&added, rows);
        if (!is_added || added.len > LIMIT_LINE)
            enter_lines(txn, ENTRY_ADDED, &added);
        if (!is_added)
            journal_add(txn->journal, ENTRY_CHANGE, key, old_rows, rows);
    }
    enter_lines(txn, ENTRY_ADDED, &added);
    stralloc_free(&added);
}

static void enter_table(struct transaction *txn, struct table *table, struct stat *written)
{
    if (!table->changes.count)
        return;
    struct output *out = stage_open(&txn->stage);
    const char *staged = text_format("%s", out->name);
    table_write(table, out);
    enter(txn, ENTRY_TABLE, table->name, &table->source.stat, out);
    file_stat(staged, written);
    enter_changes(txn, table);
}

static void enter_files(struct transaction *txn)
{
    size_t mark = pool_mark();
    for (size_t i = 0; i < txn->files.count; i++, pool_release(mark)) {
        struct slice content = map_value(&txn->files, i);
        struct output *out = slice_skip(&content, "+") ? stage_open(&txn->stage) : NULL;
        if (out)
            output_add(out, content);
        enter_file(txn, map_key(&txn->files, i).s, out);
    }
    for (struct stream *stream = txn->streams; stream; stream = stream->next)
        enter_file(txn, stream->path, stream->out);
}

/* The indexes are made while the log goes to the disk, and go there while the folders do. */
static void play(struct transaction *txn, const struct stat *credentials,
                 const struct stat *subscribers)
{
    struct player player;
    journal_play(&player, txn->list);
    if (txn->credentials.changes.count)
        table_reindex(&txn->credentials, credentials);
    if (txn->subscribers.changes.count)
        table_reindex(&txn->subscribers, subscribers);
    journal_retire(&player);
    index_install(&txn->credentials.index);
    index_install(&txn->subscribers.index);
}

void transaction_commit(struct transaction *txn)
{
    struct list *list = txn->list;
    /* Credentials first: a reader without the lock must never find a new row with an old secret. */
    struct stat credentials = {0}, subscribers = {0}, log = {0};
    enter_table(txn, &txn->credentials, &credentials);
    enter_table(txn, &txn->subscribers, &subscribers);
    enter_files(txn);
    enter_lines(txn, ENTRY_LOG, &txn->log);

    if (txn->journal) {
        file_stat(list_path(list, "log"), &log);
        journal_add(txn->journal, ENTRY_END, slice_of(text_format("%lld", (long long)log.st_size)),
                    SLICE(""), SLICE(""));
        stage_commit(&txn->stage, txn->journal);
        play(txn, &credentials, &subscribers);
    }
    transaction_reset(txn);
    list_unlock(list);
}
