/* Listing threads and posts. */

#include "web/page-archive.h"

#include <stdint.h>
#include <string.h>

#include "base/file.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/text.h"
#include "base/utf8.h"
#include "catalogue/browse.h"
#include "catalogue/catalogue.h"
#include "http/cgi.h"
#include "http/form.h"
#include "http/response.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/config.h"
#include "mail/body.h"
#include "mail/message.h"
#include "web/letter.h"
#include "web/shelf.h"
#include "web/theme.h"

enum { THREADS = 40, HITS = 20, FEED_POSTS = 20, FEED_COLUMNS = 20000 };

/* One more is asked for than is shown, to know whether another page follows. */
static struct window with_next(struct window window)
{
    return (struct window){window.skip, window.most + 1};
}

/* The first line that has the first word of the query; or else the first line. */
static struct slice glimpse(struct slice text, struct slice query)
{
    enum { BEFORE = 80, COLUMNS = 220 };
    query = slice_from(query, slice_span(query, "\" "));
    const char *word = text_string(slice_trim_end(slice_word(&query), "\"*"));
    struct slice first = SLICE("");
    for (struct slice line; slice_line(&text, &line);) {
        const char *at = slice_first(line) != '>' ? slice_find_nocase(line, word) : NULL;
        while (at && at - line.s > BEFORE)
            if (!slice_word(&line).len || line.s > at)
                line = slice_between(at, slice_end(line));
        if (at)
            return utf8_fit(line, COLUMNS);
        if (!first.len && slice_first(line) != '>')
            first = slice_trim(line);
    }
    return utf8_fit(first, COLUMNS);
}

static _Noreturn void show_listing(struct visit *visit, const struct listed *all,
                                   struct window window, const char *query)
{
    int64_t count = 0;
    for (size_t mark = pool_mark(); all[count].path && count < window.most;
         count++, pool_release(mark)) {
        struct view item = {0};
        struct message message;
        shelf_describe(visit, &item, &all[count]);
        if (all[count].size > 1)
            view_number(&item, "size", all[count].size);
        if (*query && shelf_read(visit, &all[count], &message)) {
            view_put(&item, "glimpse",
                     glimpse(letter_shown(visit, body_text(message.root)), slice_of(query)));
            file_unmap(message.raw);
        }
        view_add(&visit->view, "threads", &item);
    }
    if (!count && window.skip)
        visit_fail(visit, HTTP_NOT_FOUND);
    view_set(&visit->view, "q", query);
    view_flag(&visit->view, "is-for-robots", !*query);
    visit_add_pager(visit, window, all[count].path);
    visit_show(visit, "archive");
}

void archive_page_show(struct visit *visit)
{
    const char *query = form_get(visit->cgi.query, "q");
    struct window window = visit_window(visit, *query ? HITS : THREADS);
    struct catalogue catalogue = shelf_open(visit);
    const struct listed *found = *query
                                     ? browse_search(&catalogue, slice_of(query), with_next(window))
                                     : browse_threads(&catalogue, with_next(window));
    catalogue_close(&catalogue);
    show_listing(visit, found, window, query);
}

static const char *month_name(const struct visit *visit, const char *month)
{
    return text_or_empty(
        theme_word(&visit->theme, text_format("month-%s", month + strlen("YYYY-"))));
}

void month_show(struct visit *visit)
{
    const char *month = visit->rest;
    if (!*month_name(visit, month))
        visit_fail(visit, HTTP_NOT_FOUND);
    struct window window = visit_window(visit, THREADS);
    struct catalogue catalogue = shelf_open(visit);
    const struct listed *found = browse_month(&catalogue, month, with_next(window));
    catalogue_close(&catalogue);
    view_set(&visit->view, "heading", text_format("%s %.4s", month_name(visit, month), month));
    view_set(&visit->view, "month", month);
    show_listing(visit, found, window, "");
}

void months_show(struct visit *visit)
{
    struct catalogue catalogue = shelf_open(visit);
    const struct month *month = browse_months(&catalogue);
    catalogue_close(&catalogue);
    for (struct view year = {0}; month->name; month++) {
        struct view item = {0};
        view_set(&item, "month", month->name);
        view_set(&item, "name", month_name(visit, month->name));
        view_number(&item, "size", month->size);
        view_add(&year, "months", &item);
        if (!month[1].name || strncmp(month->name, month[1].name, strlen("YYYY")) != 0) {
            view_put(&year, "year", slice_upto(slice_of(month->name), strlen("YYYY")));
            view_add(&visit->view, "years", &year);
        }
    }
    view_flag(&visit->view, "is-for-robots", true);
    visit_show(visit, "months");
}

void feed_show(struct visit *visit)
{
    struct catalogue catalogue = shelf_open(visit);
    const struct listed *post = browse_latest(&catalogue, (struct window){0, FEED_POSTS});
    catalogue_close(&catalogue);
    if (visit->is_behind)
        visit_fail(visit, HTTP_BUSY);
    struct view *view = &visit->view;
    view_set(view, "root", list_url(visit->list, ""));
    view_set(view, "title", config_title(visit->list));
    visit_add_time(visit, view, post->time);
    for (size_t mark = pool_mark(); post->path; post++, pool_release(mark)) {
        struct view item = {0};
        struct message message;
        if (!shelf_read(visit, post, &message))
            continue;
        shelf_describe(visit, &item, post);
        view_put(&item, "content",
                 utf8_fit(letter_shown(visit, body_text(message.root)), FEED_COLUMNS));
        view_add(view, "posts", &item);
        file_unmap(message.raw);
    }
    struct slice feed = theme_fill(&visit->theme, "feed.atom", view);
    output_add(response_begin("application/atom+xml; charset=utf-8", NULL), feed);
    program_exit(0);
}
