/* Members. */

#include "web/page-members.h"

#include <stdint.h>
#include <string.h>
#include <time.h>

#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/query.h"
#include "base/map.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/text.h"
#include "base/utf8.h"
#include "catalogue/browse.h"
#include "http/form.h"
#include "http/response.h"
#include "http/view.h"
#include "import/entry.h"
#include "import/loading.h"
#include "import/roster.h"
#include "list/flags.h"
#include "list/subscriber.h"
#include "mail/encoding.h"
#include "store/cursor.h"
#include "web/gate.h"

enum { PAGE = 100, MOST_REPORTS = 50, SEARCH_SECONDS = 5 };

static const char *literally(struct slice text)
{
    stralloc pattern = {0};
    for (size_t i = 0; i < text.len; i++)
        text_add_format(&pattern, char_in(text.s[i], "\\^$.|?*+()[]{}") ? "\\%c" : "%c", text.s[i]);
    return text_keep(&pattern).s;
}

static void add_member(struct visit *visit, const struct subscriber *member)
{
    struct view item = {0};
    view_put(&item, "address", member->address);
    view_set(&item, "key", percent_encode(member->address));
    view_set(&item, "name", subscriber_name(member));
    for (const char *letter = flags_write(member->flags); *letter; letter++)
        view_flag(&item, text_format("flag-%c", *letter), true);
    view_add(&visit->view, "members", &item);
}

void members_show(struct visit *visit)
{
    struct window window = visit_window(visit, PAGE);
    const char *wanted = form_get(visit->cgi.query, "q");
    struct query query = {slice_of(literally(slice_of(wanted))), SIZE_MAX,
                          clock() + SEARCH_SECONDS * CLOCKS_PER_SEC, (size_t)window.skip, PAGE};
    struct members found;
    struct outcome outcome = query_members(visit->list, &visit->login.actor, query, &found);
    if (outcome_failed(outcome) || found.is_cut)
        visit_report(visit, "", found.is_cut ? outcome_error("search-cut", "") : outcome);
    for (size_t i = 0; i < found.count; i++)
        add_member(visit, &found.rows[i]);
    view_set(&visit->view, "q", wanted);
    view_number(&visit->view, "count", (int64_t)found.total);
    visit_add_pager(visit, window, found.total > query.skip + PAGE);
    visit_show_form(visit, "members");
}

void members_csv_show(struct visit *visit)
{
    struct table_cursor cursor = table_start(visit->list->subscribers);
    struct output *out = response_begin("text/csv; charset=utf-8", "members.csv");
    roster_write_header(out);
    size_t mark = pool_mark();
    for (struct subscriber one; subscriber_next(&cursor, &one); pool_release(mark))
        roster_write(out, &one);
    program_exit(0);
}

struct load {
    struct visit *visit;
    struct loading loading;
    size_t failures;
};

static void prepare(void *context, const struct roster_entry *entry)
{
    loading_prepare(&((struct load *)context)->loading, entry);
}

static void take(void *context, const struct roster_entry *entry)
{
    struct load *load = context;
    struct outcome outcome;
    if (loading_apply(&load->loading, entry, &outcome) && outcome_failed(outcome) &&
        load->failures++ < MOST_REPORTS)
        visit_report(load->visit, utf8_one_line(slice_trim(entry->text)), outcome);
}

static void for_each(struct load *load, void (*each)(void *, const struct roster_entry *))
{
    for (const struct form *field = load->visit->cgi.form; field->name; field++)
        if (!strcmp(field->name, "addresses"))
            roster_read(field->value, (struct entry_taker){each, load});
}

static void report_load(struct load *load)
{
    struct visit *visit = load->visit;
    struct loading *loading = &load->loading;
    const size_t *tally = loading->tally;
    if (tally[STATUS_DONE])
        visit_say(visit, loading->operation == SUBSCRIBE ? "said-added" : "said-removed",
                  text_format("%zu", tally[STATUS_DONE]));
    if (tally[STATUS_UNCHANGED])
        visit_say(visit, "said-there-already", text_format("%zu", tally[STATUS_UNCHANGED]));
    for (size_t i = 0; i < loading->absences.count; i++)
        visit_report(visit, map_key(&loading->absences, i).s,
                     outcome_done("said-left-out", map_value(&loading->absences, i).s));
    if (load->failures > MOST_REPORTS)
        visit_report(
            visit, "",
            outcome_error("more-failures", text_format("%zu", load->failures - MOST_REPORTS)));
    if (!tally[STATUS_DONE] && !tally[STATUS_UNCHANGED] && !load->failures &&
        !loading->absences.count)
        visit_report(
            visit, "",
            outcome_error(loading->operation == SUBSCRIBE ? "address-missing" : "none-ticked", ""));
    map_free(&loading->absences);
}

void members_act(struct visit *visit)
{
    const struct form *form = visit->cgi.form;
    struct load load = {visit,
                        .loading = {
                            .batch = {visit->list, .actor = &visit->login.actor},
                            .operation = visit_does(visit, "unsubscribe") ? UNSUBSCRIBE : SUBSCRIBE,
                            .options = {.set = form_has(form, "digest") ? FLAG_DIGEST : 0,
                                        .quiet = !form_has(form, "tell")},
                        }};
    if (load.loading.operation == SUBSCRIBE && !load.loading.options.quiet)
        for_each(&load, prepare);
    gate_lock(visit);
    for_each(&load, take);
    member_finish(&load.loading.batch);
    report_load(&load);
    gate_commit(visit);
}
