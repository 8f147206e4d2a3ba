/* The log. */

#include "web/page-log.h"

#include <stdint.h>
#include <string.h>

#include "actions/member.h"
#include "actions/outcome.h"
#include "actions/overview.h"
#include "actions/query.h"
#include "actions/undo.h"
#include "base/text.h"
#include "base/utf8.h"
#include "catalogue/browse.h"
#include "http/form.h"
#include "http/view.h"
#include "store/log.h"
#include "store/transaction.h"
#include "web/gate.h"

enum { PAGE = 100, MOST_BYTES = 4 << 20, MOST_SHOWN = 100 };

static void add_overview(struct visit *visit)
{
    struct slice lines, line;
    for (overview_get(visit->list, &visit->login.actor, &lines); slice_line(&lines, &line);) {
        struct view item = {0};
        view_flag(&item, "is-detail", slice_skip(&line, "- ") || slice_skip(&line, "  "));
        view_put(&item, "fact", line);
        view_add(&visit->view, "facts", &item);
    }
}

static struct slice column(struct slice text)
{
    return slice_is(text, "-") ? SLICE("") : text;
}

static void add_line(struct visit *visit, struct slice text)
{
    struct log_line line = log_split(text);
    struct view item = {0};
    view_put(&item, "day", slice_upto(line.when, strlen("YYYY-MM-DD")));
    view_put(&item, "clock",
             slice_upto(slice_from(line.when, strlen("YYYY-MM-DDT")), strlen("HH:MM")));
    view_put(&item, "who", column(line.who));
    view_put(&item, "method", column(line.method));
    view_put(&item, "event", line.what);
    view_put(&item, "old", column(line.old));
    if (slice_skip(&line.what, "change ") && slice_all(line.what, LOWER DIGITS))
        view_put(&item, "id", line.what);
    view_add(&visit->view, "lines", &item);
}

void log_page_show(struct visit *visit)
{
    struct window window = visit_window(visit, PAGE);
    int64_t end = window.skip + window.most;
    struct slice tail;
    query_log(visit->list, &visit->login.actor, (size_t)end + 1, MOST_BYTES, &tail);
    for (int64_t count = 0; count < end && (tail = slice_trim_end(tail, "\n")).len; count++) {
        const char *before = slice_find_last(tail, '\n'), *start = before ? before + 1 : tail.s;
        if (count >= window.skip)
            add_line(visit, slice_between(start, slice_end(tail)));
        tail = slice_between(tail.s, start);
    }
    if (!window.skip)
        add_overview(visit);
    visit_add_pager(visit, window, tail.len);
    visit_show_form(visit, "log");
}

struct hearing {
    struct visit *visit;
    size_t done, left;
};

static void hear(void *context, const char *what, struct outcome outcome)
{
    struct hearing *hearing = context;
    bool is_done = outcome.status == STATUS_DONE;
    if (++*(is_done ? &hearing->done : &hearing->left) > MOST_SHOWN)
        return;
    struct view item = {0};
    view_put(&item, "event", utf8_fit(slice_of(what), 300));
    if (outcome.phrase)
        view_set(&item, "why", visit_phrase(hearing->visit, outcome.phrase, outcome.detail));
    view_add(&hearing->visit->view, is_done ? "undone" : "left", &item);
}

void log_page_act(struct visit *visit)
{
    struct batch batch = {visit->list, .actor = &visit->login.actor};
    struct hearing hearing = {.visit = visit};
    const char *id = visit_field(visit, "undo");
    bool is_sure = form_has(visit->cgi.form, "sure");
    gate_lock(visit);
    struct outcome outcome = undo_run(&batch, id, (struct undo_listener){hear, &hearing});
    member_finish(&batch);
    if (outcome_failed(outcome))
        visit_report(visit, "", outcome);
    else if (is_sure)
        visit_say(visit, "undo-count", text_format("%zu", hearing.done));
    if (is_sure)
        gate_commit(visit);
    else
        transaction_cancel(visit->list->txn);
    if (outcome_failed(outcome))
        return;
    view_set(&visit->view, "id", id);
    view_flag(&visit->view, "is-preview", !is_sure);
    view_number(&visit->view, "undone-count", (int64_t)hearing.done);
    view_number(&visit->view, "left-count", (int64_t)hearing.left);
    visit_show_form(visit, "undo");
}
