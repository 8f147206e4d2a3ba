/* The commands that only show something. Together they have a budget of time and of bytes. */

#include "command/listing.h"

#include <time.h>

#include "actions/outcome.h"
#include "actions/overview.h"
#include "actions/query.h"
#include "actions/queue.h"
#include "actions/ruleset.h"
#include "actions/wording.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/block.h"
#include "command/textblock.h"
#include "list/flags.h"
#include "list/list.h"
#include "list/subscriber.h"
#include "notice/layout.h"
#include "notice/texts.h"

enum { MOST_BYTES = 8 << 20, MOST_SECONDS = 5, MOST_BLOCKS = 100, USUAL_LOG_LINES = 20 };

struct listing {
    struct session *session;
    const struct item *item;
    clock_t started;
    stralloc lines;
};

static clock_t time_left(const struct session *session)
{
    return (clock_t)MOST_SECONDS * CLOCKS_PER_SEC - session->listing_time;
}

/* Runs a command that adds to the listing's lines, and reports on it. */
static void run(struct session *session, const struct item *item,
                struct outcome (*show)(struct listing *))
{
    struct listing listing = {session, item, .started = clock()};
    struct outcome outcome = outcome_error("too-much-asked", "");
    if (session->listing_bytes <= MOST_BYTES && time_left(session) > 0)
        outcome = show(&listing);
    session_report(session, session_describe(item), outcome);
    session->listing_bytes += listing.lines.len;
    session->listing_time += clock() - listing.started;
    text_add(&session->results, text_keep(&listing.lines));
}

static struct outcome show_settings(struct listing *listing)
{
    struct session *session = listing->session;
    if (session->blocks.count >= MOST_BLOCKS)
        return outcome_error("too-much-asked", "");
    const char **names;
    struct outcome outcome =
        query_settings(session->list, session->actor, listing->item->arguments, &names);
    if (outcome_failed(outcome))
        return outcome;
    if (!*names)
        return outcome_done("nothing-matches", "");
    block_write(&listing->lines, session->list, session->actor->address, names, &session->blocks);
    return outcome;
}

void listing_getconfig(struct session *session, const struct item *item)
{
    run(session, item, show_settings);
}

static struct outcome show_members(struct listing *listing)
{
    struct session *session = listing->session;
    struct query query = {listing->item->arguments, MOST_BYTES - session->listing_bytes,
                          .deadline = listing->started + time_left(session)};
    struct members found;
    struct outcome outcome = query_members(session->list, session->actor, query, &found);
    if (outcome_failed(outcome))
        return outcome;

    size_t shown = 0;
    for (size_t mark = pool_mark(); shown < found.count && listing->lines.len <= query.most_bytes;
         pool_release(mark)) {
        const struct subscriber *one = &found.rows[shown++];
        const char *line = text_format("%.*s  %s  %s", SLICE_ARG(one->address),
                                       flags_write(one->flags), subscriber_name(one));
        layout_entry(&listing->lines, slice_of(line));
    }
    bool is_cut = found.is_cut || shown < found.count;
    return outcome_done(is_cut ? "subscribers-cut" : "subscribers", text_format("%zu", shown));
}

void listing_who(struct session *session, const struct item *item)
{
    run(session, item, show_members);
}

/* The last column, the old value, gets a line of its own. */
static void add_log_line(struct listing *listing, struct slice line)
{
    struct slice old = SLICE("-");
    const char *tab = slice_find_last(line, '\t');
    if (tab) {
        old = slice_between(tab + 1, slice_end(line));
        line = slice_between(line.s, tab);
    }
    layout_entry(&listing->lines, text_replace(line, SLICE("\t"), SLICE("  ")));
    if (slice_is(old, "-"))
        return;
    const char *was = phrase(listing->session->list, "was", text_string(old));
    layout_entry(&listing->lines, slice_of(text_format("    %s", was)));
}

static struct outcome show_log(struct listing *listing)
{
    struct session *session = listing->session;
    struct slice count = listing->item->arguments;
    int64_t lines = count.len ? slice_number(count) : USUAL_LOG_LINES;
    if (lines < 0)
        return outcome_error("getlog-syntax", "");
    struct slice tail;
    struct outcome outcome =
        query_log(session->list, session->actor, (size_t)lines, MOST_BYTES / 2, &tail);
    size_t mark = pool_mark();
    for (struct slice line; slice_line(&tail, &line); pool_release(mark))
        add_log_line(listing, line);
    return outcome;
}

void listing_getlog(struct session *session, const struct item *item)
{
    run(session, item, show_log);
}

static struct outcome show_rules(struct listing *listing)
{
    struct slice lines;
    struct outcome outcome = ruleset_show(listing->session->list, listing->session->actor, &lines);
    layout_entry(&listing->lines, lines);
    if (!outcome_failed(outcome) && !lines.len)
        outcome.phrase = "no-rules";
    return outcome;
}

void listing_rules(struct session *session, const struct item *item)
{
    run(session, item, show_rules);
}

static struct outcome show_text(struct listing *listing)
{
    struct session *session = listing->session;
    const char *name = text_lower(listing->item->arguments);
    struct slice text;
    struct outcome outcome = wording_get(session->list, session->actor, name, &text);
    if (!outcome_failed(outcome))
        textblock_write(&listing->lines, name, text);
    if (outcome.status != STATUS_ERROR)
        return outcome;
    stralloc names = {0};
    for (const char **known = wording_names(); *known; known++)
        text_add_format(&names, "%s%s", names.len ? " " : "", *known);
    layout_detail(&listing->lines, text_keep(&names));
    return *name ? outcome : outcome_done("text-names", "");
}

void listing_gettext(struct session *session, const struct item *item)
{
    run(session, item, show_text);
}

static struct outcome show_status(struct listing *listing)
{
    struct slice lines;
    struct outcome outcome = overview_get(listing->session->list, listing->session->actor, &lines);
    layout_entry(&listing->lines, lines);
    return outcome;
}

void listing_status(struct session *session, const struct item *item)
{
    run(session, item, show_status);
}

static struct outcome show_held(struct listing *listing)
{
    struct list *list = listing->session->list;
    const struct queued *all;
    struct outcome outcome = queue_show(list, listing->session->actor, &all);
    size_t count = 0;
    for (; all[count].id; count++)
        queue_describe(&listing->lines, list, &all[count]);
    if (outcome_failed(outcome))
        return outcome;
    return outcome_done("held-count", text_format("%zu", count));
}

void listing_held(struct session *session, const struct item *item)
{
    run(session, item, show_held);
}

void listing_help(struct session *session, const struct item *item)
{
    const struct list *list = session->list;
    const char *text = session->actor->flags & FLAG_ADMIN ? "commands" : "commands-moderate";
    session_report(session, session_describe(item), OUTCOME_DONE);
    if (!session->helped)
        layout_comment(&session->results,
                       slice_of(texts_fill(list, texts_get(list, text), &(struct blank){0})));
    session->helped = true;
}
