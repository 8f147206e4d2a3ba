/* The commands that only show something. Together they have a budget of time and of bytes. */

#include "command/session.h"

#include "base/pool.h"
#include "base/regex.h"
#include "command/block.h"
#include "list/config.h"
#include "notice/layout.h"
#include "notice/texts.h"
#include "store/log.h"

enum { MOST_BYTES = 8 << 20, MOST_SECONDS = 5, MOST_BLOCKS = 100, USUAL_LOG_LINES = 20 };

static const struct outcome done = {STATUS_DONE, NULL, NULL};

struct listing {
    struct session *session;
    const struct item *item;
    struct regex *regex; /* NULL matches all */
    clock_t started;
    stralloc lines;
    struct outcome outcome;
};

static bool is_over_budget(const struct listing *listing)
{
    const struct session *session = listing->session;
    return session->listing_bytes + listing->lines.len > MOST_BYTES ||
           session->listing_time + clock() - listing->started >
               (clock_t)MOST_SECONDS * CLOCKS_PER_SEC;
}

static struct listing begin(struct session *session, const struct item *item)
{
    struct listing listing = {
        .session = session, .item = item, .started = clock(), .outcome = done};
    if (is_over_budget(&listing))
        listing.outcome = (struct outcome){STATUS_ERROR, "too-much-asked", ""};
    return listing;
}

static bool is_going(const struct listing *listing)
{
    return listing->outcome.status == STATUS_DONE;
}

static void take_pattern(struct listing *listing, bool ignore_case)
{
    const char *problem;
    if (is_going(listing) && listing->item->arguments.len &&
        !(listing->regex = regex_compile(listing->item->arguments, ignore_case, &problem)))
        listing->outcome = (struct outcome){STATUS_ERROR, "bad-regex", problem};
}

static bool matches(struct listing *listing, struct slice subject)
{
    enum match match = listing->regex ? regex_match(listing->regex, subject) : MATCH_YES;
    if (match == MATCH_TOO_HARD)
        listing->outcome = (struct outcome){STATUS_ERROR, "regex-too-hard", ""};
    return match == MATCH_YES;
}

static void end(struct listing *listing)
{
    struct session *session = listing->session;
    session_report(session, session_describe(listing->item), listing->outcome);
    if (is_going(listing))
        text_add(&session->results, text_view(&listing->lines));
    session->listing_bytes += listing->lines.len;
    session->listing_time += clock() - listing->started;
    stralloc_free(&listing->lines);
    if (listing->regex)
        regex_free(listing->regex);
}

void command_getconfig(struct session *session, const struct item *item)
{
    struct list *list = session->actor.txn->list;
    struct listing listing = begin(session, item);
    if (session->blocks.count >= MOST_BLOCKS)
        listing.outcome = (struct outcome){STATUS_ERROR, "too-much-asked", ""};
    take_pattern(&listing, false);
    const char **names = config_names(list), **kept = names;
    for (const char **name = names; *name && is_going(&listing); name++)
        if (matches(&listing, slice_of(*name)))
            *kept++ = *name;
    *kept = NULL;
    if (is_going(&listing) && !*names)
        listing.outcome.phrase = "nothing-matches";
    else if (is_going(&listing))
        block_write(&listing.lines, list, session->admin, names, &session->blocks);
    end(&listing);
}

void command_who(struct session *session, const struct item *item)
{
    struct listing listing = begin(session, item);
    take_pattern(&listing, true);
    struct table_cursor cursor = table_start(&session->actor.txn->subscribers);
    size_t unclocked = 0, shown = 0, mark = pool_mark();
    bool cut = false;
    for (struct subscriber one; is_going(&listing) && !cut && subscriber_next(&cursor, &one);
         pool_release(mark)) {
        const char *name = subscriber_name(&one);
        if (matches(&listing, one.address) || (*name && matches(&listing, slice_of(name)))) {
            const char *line = text_format("%.*s  %s  %s", SLICE_ARG(one.address),
                                           row_flag_letters(one.flags).s, name);
            layout_entry(&listing.lines, slice_of(line));
            shown++;
        }
        if ((unclocked += one.address.len + one.name.len) > 1024) { /* the clock is a system call */
            cut = is_over_budget(&listing);
            unclocked = 0;
        }
    }
    if (is_going(&listing))
        listing.outcome = (struct outcome){STATUS_DONE, cut ? "subscribers-cut" : "subscribers",
                                           text_format("%zu", shown)};
    end(&listing);
}

static void show_log(struct listing *listing, struct slice tail)
{
    size_t mark = pool_mark();
    for (struct slice line; slice_line(&tail, &line); pool_release(mark)) {
        const char *tab = slice_find_last(line, '\t');
        struct slice old = tab ? slice_between(tab + 1, slice_end(line)) : SLICE("-");
        layout_entry(&listing->lines, text_replace(tab ? slice_between(line.s, tab) : line,
                                                   SLICE("\t"), SLICE("  ")));
        if (!slice_is(old, "-"))
            layout_entry(&listing->lines,
                         slice_of(text_format("    %s", phrase(listing->session->actor.txn->list,
                                                               "was", text_string(old)))));
    }
}

void command_getlog(struct session *session, const struct item *item)
{
    struct listing listing = begin(session, item);
    int64_t lines = item->arguments.len ? slice_number(item->arguments) : USUAL_LOG_LINES;
    if (lines < 0)
        listing.outcome = (struct outcome){STATUS_ERROR, "getlog-syntax", ""};
    if (is_going(&listing))
        show_log(&listing, log_tail(session->actor.txn->list, (size_t)lines, MOST_BYTES / 2));
    end(&listing);
}

void command_help(struct session *session, const struct item *item)
{
    const struct list *list = session->actor.txn->list;
    session_report(session, session_describe(item), done);
    if (!session->helped)
        layout_comment(&session->results,
                       slice_of(texts_fill(list, texts_get(list, "commands"), &(struct blank){0})));
    session->helped = true;
}
