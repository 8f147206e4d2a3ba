/* The database. */

#include "catalogue/catalogue.h"

#include <stdarg.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/state.h"

#define VERSION "1"

enum { PATIENCE_MILLISECONDS = 3000 };

/* A thread goes by the number of the post that opened it. "ids" leads from Message-IDs to it. */
static const char schema[] =
    "begin immediate;"
    "create table if not exists about(stamp text);"
    "create table if not exists posts(number integer primary key, path text, thread integer,"
    "  time integer, subject text, author text);"
    "create index if not exists posts_by_thread on posts(thread, time);"
    "create index if not exists posts_by_time on posts(time);"
    "create table if not exists threads(thread integer primary key, time integer, last integer,"
    "  size integer);"
    "create index if not exists threads_by_time on threads(time, last);"
    "create table if not exists months(month text primary key, size integer) without rowid;"
    "create table if not exists ids(id text primary key, thread integer) without rowid;"
    "create virtual table if not exists words using fts5(text, content='', columnsize=0,"
    "  tokenize='unicode61 remove_diacritics 2');"
    "pragma user_version = " VERSION ";"
    "commit";

static const char *path_of(const struct catalogue *catalogue)
{
    return list_file(catalogue->list, state_place(STATE_CATALOGUE));
}

static bool is_damage(int code)
{
    return code == SQLITE_CORRUPT || code == SQLITE_NOTADB;
}

static void require(const struct catalogue *catalogue, int code)
{
    if (code == SQLITE_OK)
        return;
    if (is_damage(code))
        file_remove(path_of(catalogue));
    die(EXIT_TEMPORARY, "%s: %s%s", path_of(catalogue), sqlite3_errmsg(catalogue->db),
        is_damage(code) ? "; it will be made anew" : "");
}

static void execute(struct catalogue *catalogue, const char *sql)
{
    require(catalogue, sqlite3_exec(catalogue->db, sql, NULL, NULL, NULL));
}

static void connect_to(struct catalogue *catalogue)
{
    require(catalogue, sqlite3_open(path_of(catalogue), &catalogue->db));
    sqlite3_busy_timeout(catalogue->db, PATIENCE_MILLISECONDS);
}

void catalogue_close(struct catalogue *catalogue)
{
    require(catalogue, sqlite3_close(catalogue->db));
    catalogue->db = NULL;
}

void catalogue_renew(struct catalogue *catalogue)
{
    catalogue_close(catalogue);
    file_remove(path_of(catalogue));
    connect_to(catalogue);
    execute(catalogue, schema);
}

struct catalogue catalogue_open(const struct list *list)
{
    struct catalogue catalogue = {.list = list};
    connect_to(&catalogue);
    int code = sqlite3_exec(catalogue.db, "select 1 from sqlite_master", NULL, NULL, NULL);
    if (is_damage(code))
        catalogue_renew(&catalogue);
    int64_t version =
        catalogue_run(&catalogue, catalogue_ask(&catalogue, "pragma user_version", ""));
    if (!version)
        execute(&catalogue, schema);
    else if (version != slice_number(SLICE(VERSION)))
        catalogue_renew(&catalogue);
    return catalogue;
}

sqlite3_stmt *catalogue_ask(struct catalogue *catalogue, const char *sql, const char *types, ...)
{
    sqlite3_stmt *statement;
    require(catalogue, sqlite3_prepare_v2(catalogue->db, sql, -1, &statement, NULL));
    va_list args;
    va_start(args, types);
    for (int i = 0; types[i]; i++)
        require(catalogue, types[i] == 'n'
                               ? sqlite3_bind_int64(statement, i + 1, va_arg(args, int64_t))
                               : sqlite3_bind_text(statement, i + 1, va_arg(args, const char *), -1,
                                                   SQLITE_STATIC));
    va_end(args);
    return statement;
}

bool catalogue_step(struct catalogue *catalogue, sqlite3_stmt *statement)
{
    if (sqlite3_step(statement) == SQLITE_ROW)
        return true;
    require(catalogue, sqlite3_finalize(statement));
    return false;
}

const char *catalogue_text(sqlite3_stmt *statement, int column)
{
    return text_format("%s", text_or_empty((const char *)sqlite3_column_text(statement, column)));
}

int64_t catalogue_run(struct catalogue *catalogue, sqlite3_stmt *statement)
{
    int64_t number = 0;
    while (catalogue_step(catalogue, statement))
        number = sqlite3_column_int64(statement, 0);
    return number;
}

static const char *folder_stamp(const struct list *list, const char *folder)
{
    struct stat st;
    if (!file_stat(list_file(list, folder), &st))
        return "-";
    return text_format("%lld.%ld", (long long)st.st_ctim.tv_sec, st.st_ctim.tv_nsec);
}

const char *catalogue_stamp(const struct list *list)
{
    return text_format("%s %s", folder_stamp(list, "archive/new"),
                       folder_stamp(list, "archive/cur"));
}

bool catalogue_is_current(struct catalogue *catalogue)
{
    return catalogue_run(catalogue, catalogue_ask(catalogue, "select 1 from about where stamp = ?",
                                                  "s", catalogue_stamp(catalogue->list)));
}

static bool has_no_spaces(uint32_t c)
{
    return (c >= 0xe00 && c < 0xf00) || (c >= 0x3040 && c < 0xa000) ||
           (c >= 0xac00 && c < 0xd7b0) || (c >= 0xf900 && c < 0xfb00) ||
           (c >= 0x20000 && c < 0x32000);
}

const char *catalogue_words(struct slice text)
{
    stralloc words = {0};
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (has_no_spaces(c))
            text_add_char(&words, ' ');
        utf8_add(&words, c ? c : ' ');
        if (has_no_spaces(c))
            text_add_char(&words, ' ');
    }
    return text_keep(&words).s;
}
