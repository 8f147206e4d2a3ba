/* The queries. */

#include "catalogue/browse.h"

#include <sqlite3.h>

#include "base/text.h"
#include "base/utf8.h"

#define POST "posts.number, posts.thread, posts.path, posts.subject, posts.author"
#define WINDOW " limit ? offset ?"

static const struct listed *collect(struct catalogue *catalogue, sqlite3_stmt *rows)
{
    stralloc all = {0};
    while (catalogue_step(catalogue, rows)) {
        struct listed one = {
            sqlite3_column_int64(rows, 0), sqlite3_column_int64(rows, 1),
            catalogue_text(rows, 2),       catalogue_text(rows, 3),
            catalogue_text(rows, 4),       (time_t)sqlite3_column_int64(rows, 5),
            sqlite3_column_int64(rows, 6),
        };
        text_add_item(&all, one);
    }
    return text_keep_array(&all, sizeof(struct listed));
}

const struct listed *browse_post(struct catalogue *catalogue, int64_t number)
{
    const char *sql = "select " POST ", posts.time, size from posts join threads using (thread)"
                      " where number = ?";
    const struct listed *post = collect(catalogue, catalogue_ask(catalogue, sql, "n", number));
    return post->path ? post : NULL;
}

const struct listed *browse_thread(struct catalogue *catalogue, int64_t thread,
                                   struct window window)
{
    const char *sql = "select " POST ", time, 1 from posts where thread = ?"
                      " order by time, number" WINDOW;
    return collect(catalogue,
                   catalogue_ask(catalogue, sql, "nnn", thread, window.most, window.skip));
}

int64_t browse_rank(struct catalogue *catalogue, const struct listed *post)
{
    const char *sql = "select count(*) from posts where thread = ? and (time, number) < (?, ?)";
    return catalogue_run(catalogue, catalogue_ask(catalogue, sql, "nnn", post->thread,
                                                  (int64_t)post->time, post->number));
}

const struct listed *browse_threads(struct catalogue *catalogue, struct window window)
{
    const char *sql = "select " POST ", threads.time, size from threads"
                      " cross join posts on number = threads.thread"
                      " order by threads.time desc, last desc" WINDOW;
    return collect(catalogue, catalogue_ask(catalogue, sql, "nn", window.most, window.skip));
}

const struct listed *browse_month(struct catalogue *catalogue, const char *month,
                                  struct window window)
{
    const char *sql =
        "select " POST ", latest, size from"
        " (select min(number) as first, max(time) as latest, count(*) as size from posts"
        "  where time >= 0 + strftime('%s', ?1 || '-01')"
        "  and time < 0 + strftime('%s', ?1 || '-01', '+1 month') group by +thread)"
        " cross join posts on number = first order by latest desc, first desc" WINDOW;
    return collect(catalogue,
                   catalogue_ask(catalogue, sql, "snn", month, window.most, window.skip));
}

const struct listed *browse_latest(struct catalogue *catalogue, struct window window)
{
    const char *sql = "select " POST ", time, 1 from posts order by time desc, number desc" WINDOW;
    return collect(catalogue, catalogue_ask(catalogue, sql, "nn", window.most, window.skip));
}

/* Each term is quoted, so nothing that a visitor types is an operator of FTS5. */
static const char *match_for(struct slice query)
{
    enum { MOST_TERMS = 10, LONGEST_TERM = 200, SHORTEST_START = 3 };
    stralloc match = {0};
    for (int terms = 0; terms < MOST_TERMS && (query = slice_trim(query)).len; terms++) {
        struct slice term = slice_skip(&query, "\"") ? slice_cut(&query, '"') : slice_word(&query);
        struct slice stem = slice_trim_end(term, "*");
        struct slice last =
            slice_from(stem, stem.len > SHORTEST_START ? stem.len - SHORTEST_START : 0);
        bool is_start = stem.len < term.len && last.len == SHORTEST_START &&
                        (slice_all(last, LETTERS DIGITS) || !slice_is_ascii(last));
        stem = text_replace(utf8_fit(stem, LONGEST_TERM), SLICE("\""), SLICE(" "));
        text_add_format(&match, "\"%s\"%s ", catalogue_words(stem), is_start ? "*" : "");
    }
    return match.len ? text_keep(&match).s : "\"\"";
}

const struct listed *browse_search(struct catalogue *catalogue, struct slice query,
                                   struct window window)
{
    const char *sql = "select " POST ", time, 1 from words cross join posts on number = words.rowid"
                      " where words match ? order by words.rowid desc" WINDOW;
    return collect(catalogue, catalogue_ask(catalogue, sql, "snn", match_for(query), window.most,
                                            window.skip));
}

const struct month *browse_months(struct catalogue *catalogue)
{
    stralloc all = {0};
    sqlite3_stmt *rows =
        catalogue_ask(catalogue, "select month, size from months order by month desc", "");
    while (catalogue_step(catalogue, rows)) {
        struct month one = {catalogue_text(rows, 0), sqlite3_column_int64(rows, 1)};
        text_add_item(&all, one);
    }
    return text_keep_array(&all, sizeof(struct month));
}
