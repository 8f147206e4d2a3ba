/* Collecting a transaction's changes, staging them and committing them. */

#include "list/transaction.h"

#include <fcntl.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/pool.h"
#include "base/token.h"
#include "list/config.h"
#include "list/journal.h"
#include "list/log.h"

struct stream {
    struct stream *next;
    struct output out;
    char path[];
};

/* The transaction that has staged something and is not yet committed. */
static struct transaction *unfinished;

static const char *staged_path(const struct transaction *txn, unsigned n)
{
    return list_path(txn->list, STAGE "/%s.%u", txn->id, n);
}

/* What is staged may hold a new password, or be what filled the disk, so it does not wait. */
static void clear_stage(void)
{
    for (; unfinished && unfinished->staged; unfinished->staged--)
        unlink(staged_path(unfinished, unfinished->staged));
    unfinished = NULL;
}

static void stage(struct transaction *txn, struct output *out)
{
    static bool registered;
    if (!registered)
        registered = !atexit(clear_stage);
    if (!txn->staged)
        file_make_directory(list_path(txn->list, STAGE));
    unfinished = txn;
    output_open(out, staged_path(txn, ++txn->staged), O_EXCL);
}

static struct output *journal_of(struct transaction *txn)
{
    if (!txn->journal.name)
        stage(txn, &txn->journal);
    return &txn->journal;
}

struct transaction *transaction_begin(struct list *list, const char *who, const char *method)
{
    struct transaction *txn = pool_alloc(sizeof *txn);
    journal_enter(list);
    config_load(list);
    config_require_valid(list);
    *txn = (struct transaction){.list = list,
                                .who = who,
                                .method = method,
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

struct output *transaction_stream(struct transaction *txn, const char *path)
{
    for (struct stream *stream = txn->streams; stream; stream = stream->next)
        if (!strcmp(stream->path, path))
            return &stream->out;
    struct stream *stream = calloc(1, sizeof *stream + strlen(path) + 1);
    if (!stream)
        die_system("cannot allocate memory");
    memcpy(stream->path, path, strlen(path) + 1);
    stream->next = txn->streams;
    txn->streams = stream;
    stage(txn, &stream->out);
    return &stream->out;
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

void transaction_reset(struct transaction *txn)
{
    stralloc_free(&txn->log);
    while (txn->streams) {
        struct stream *stream = txn->streams;
        txn->streams = stream->next;
        output_abandon(&stream->out);
        free(stream);
    }
    output_abandon(&txn->journal);
    clear_stage();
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
        journal_finish_staged(staged, old);
}

static void enter_file(struct transaction *txn, const char *path, struct output *staged)
{
    struct stat old;
    enter(txn, ENTRY_FILE, path, file_stat(list_path(txn->list, "%s", path), &old) ? &old : NULL,
          staged);
}

static void enter_table(struct transaction *txn, struct table *table, struct stat *written)
{
    struct output out;
    if (!table->changes.count)
        return;
    stage(txn, &out);
    const char *staged = text_format("%s", out.name);
    table_write(table, &out);
    enter(txn, ENTRY_TABLE, table->name, &table->source.stat, &out);
    file_stat(staged, written);
    size_t mark = pool_mark();
    for (size_t i = 0; i < table->changes.count; i++, pool_release(mark)) {
        struct slice key = map_key(&table->changes, i);
        journal_add(&txn->journal, ENTRY_CHANGE, key, table_get_stored(table, key),
                    map_value(&table->changes, i));
    }
}

static void enter_files(struct transaction *txn)
{
    size_t mark = pool_mark();
    for (size_t i = 0; i < txn->files.count; i++, pool_release(mark)) {
        struct slice content = map_value(&txn->files, i);
        struct output out;
        bool writes = slice_skip(&content, "+");
        if (writes) {
            stage(txn, &out);
            output_add(&out, content);
        }
        enter_file(txn, map_key(&txn->files, i).s, writes ? &out : NULL);
    }
    for (struct stream *stream = txn->streams; stream; stream = stream->next)
        enter_file(txn, stream->path, &stream->out);
}

void transaction_commit(struct transaction *txn)
{
    struct list *list = txn->list;
    /* Credentials first: a reader without the lock must never find a new row with an old secret. */
    struct stat credentials = {0}, subscribers = {0}, log = {0};
    enter_table(txn, &txn->credentials, &credentials);
    enter_table(txn, &txn->subscribers, &subscribers);
    enter_files(txn);
    enter_log(txn);

    if (txn->journal.name) {
        const char *draft = text_format("%s", txn->journal.name);
        file_stat(list_path(list, "log"), &log);
        journal_add(&txn->journal, ENTRY_END, slice_of(text_format("%lld", (long long)log.st_size)),
                    SLICE(""), SLICE(""));
        output_finish(&txn->journal);
        if (txn->staged > 1) /* or the journal could reach the disk before what it names */
            file_sync_directory(list_path(list, STAGE));
        unfinished = NULL;
        file_rename(draft, list_path(list, STAGE "/journal"));
        journal_play(list);
    }
    if (txn->credentials.changes.count)
        table_reindex(&txn->credentials, &credentials);
    if (txn->subscribers.changes.count)
        table_reindex(&txn->subscribers, &subscribers);
    transaction_reset(txn);
    list_unlock(list);
}
