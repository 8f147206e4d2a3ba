/* Collecting a transaction's changes, staging them and committing them. */

#include "store/transaction.h"

#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/directory.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/token.h"
#include "store/amend.h"
#include "store/journal.h"
#include "store/log.h"
#include "store/rewrite.h"
#include "store/table.h"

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

void transaction_begin(struct transaction *txn, const char *who, const char *method)
{
    struct store *store = txn->store;
    transaction_reset(txn);
    journal_enter(store);
    *txn = (struct transaction){store, who, method, .stage = {store, .id = txn->id}};

    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    snprintf(txn->id, sizeof txn->id, "%010u%06u%.8s", (unsigned)now.tv_sec,
             (unsigned)now.tv_nsec / 1000 % 1000000, token_random());
}

/* The file's own time moves when it is changed, but is all there is if someone has renamed it. */
time_t transaction_age_of(const char *path)
{
    int64_t made = slice_number(slice_upto(slice_of(path_base(path)), 10));
    time_t by_name = made < 0 ? 0 : time(NULL) - (time_t)made;
    time_t by_file = file_age(path);
    return by_name > by_file ? by_name : by_file;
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
    if (map_get(&txn->files, slice_of(path), NULL) || file_exists(store_path(txn->store, path)))
        map_set(&txn->files, slice_of(path), SLICE("-"));
}

bool transaction_read(struct transaction *txn, const char *path, struct slice *content)
{
    struct slice marked;
    if (!map_get(&txn->files, slice_of(path), &marked))
        return file_read(store_path(txn->store, path), content);
    *content = (struct slice){text_string(slice_from(marked, 1)), marked.len - 1};
    return *marked.s == '+';
}

static struct output *find_stream(const struct transaction *txn, const char *path)
{
    for (struct stream *stream = txn->streams; stream; stream = stream->next)
        if (!strcmp(stream->path, path))
            return stream->out;
    return NULL;
}

bool transaction_changes(const struct transaction *txn, const char *path)
{
    return find_stream(txn, path) || map_get(&txn->files, slice_of(path), NULL);
}

struct output *transaction_stream(struct transaction *txn, const char *path, struct slice head,
                                  struct slice body)
{
    struct output *out = find_stream(txn, path);
    if (out) {
        output_add(out, head);
        output_add(out, body);
        return out;
    }
    struct stream *stream = pool_alloc_lasting(sizeof *stream + strlen(path) + 1);
    memcpy(stream->path, path, strlen(path) + 1);
    stream->next = txn->streams;
    txn->streams = stream;
    stream->out = stage_open_with(&txn->stage, head, body);
    return stream->out;
}

static void enter_log(struct transaction *txn)
{
    if (txn->log.len)
        journal_add(journal_of(txn), ENTRY_LOG, text_view(&txn->log), SLICE(""), SLICE(""));
    txn->log.len = 0;
}

void transaction_log(struct transaction *txn, const char *what, const char *old)
{
    log_add_line(&txn->log, txn->who, txn->method, what, old);
    if (txn->log.len > LIMIT_LINE)
        enter_log(txn);
}

void transaction_log_heading(struct transaction *txn, const char *what)
{
    struct slice others = txn->journal ? SLICE("") : text_keep(&txn->log);
    log_add_line(&txn->log, txn->who, txn->method, what, "");
    text_add(&txn->log, others);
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
    for (size_t i = 0; i < txn->store->layout.table_count; i++)
        table_close(&txn->store->tables[i]);
}

/* Enters a file in the journal, and finishes its staged content. No content removes the file. */
static void enter(struct transaction *txn, enum entry_kind kind, const char *path,
                  const struct stat *old, struct output *staged)
{
    const char *source =
        staged ? text_format("%s %zu", path_base(staged->name), output_size(staged)) : "";
    journal_add(journal_of(txn), kind, slice_of(path), slice_of(journal_stamp(old)),
                slice_of(source));
    if (staged)
        stage_finish(&txn->stage, staged, old);
}

static void enter_file(struct transaction *txn, const char *path, struct output *staged)
{
    struct stat old;
    bool exists = file_stat(store_path(txn->store, path), &old);
    enter(txn, ENTRY_FILE, path, exists ? &old : NULL, staged);
}

/* With these a recovery can make the changes again, should the table have been edited. */
static void enter_changes(struct transaction *txn, struct table *table)
{
    size_t mark = pool_mark();
    for (size_t i = 0; i < table->changes.count; i++, pool_release(mark)) {
        struct slice key = map_key(&table->changes, i);
        journal_add(txn->journal, ENTRY_CHANGE, key, table_get_stored(table, key),
                    map_value(&table->changes, i));
    }
}

/* Sets *written if the table is rewritten. */
static void enter_table(struct transaction *txn, struct table *table, struct stat *written)
{
    if (!table->changes.count && !(txn->shuns_amending && rewrite_would_shrink(table)))
        return;
    struct slice amendment = txn->shuns_amending ? SLICE("") : amend_plan(table);
    struct output *out = stage_open(&txn->stage);
    const char *staged = text_format("%s", out->name);
    if (amendment.len)
        output_add(out, amendment);
    else
        rewrite_table(table, out);
    enter(txn, amendment.len ? ENTRY_AMEND : ENTRY_TABLE, table_name(table),
          table->is_absent ? NULL : &table->source.stat, out);
    if (!amendment.len)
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

void transaction_commit(struct transaction *txn)
{
    struct store *store = txn->store;
    size_t count = store->layout.table_count;
    if (txn->before_commit)
        txn->before_commit(txn->context);
    struct stat *written = pool_alloc(count * sizeof *written);
    for (size_t i = 0; i < count; i++)
        enter_table(txn, &store->tables[i], &written[i]);
    enter_files(txn);
    enter_log(txn);

    if (txn->journal) {
        journal_add(txn->journal, ENTRY_END, slice_of(text_format("%zu", log_size(store))),
                    SLICE(""), SLICE(""));
        stage_commit(&txn->stage, txn->journal);
        journal_play(store);
    }
    for (size_t i = 0; i < count; i++)
        if (written[i].st_nlink)
            table_reindex(&store->tables[i], &written[i]);
    transaction_cancel(txn);
}

void transaction_cancel(struct transaction *txn)
{
    transaction_reset(txn);
    store_unlock(txn->store);
}
