/* Answering questions about a list. */

#include "actions/query.h"

#include <time.h>

#include "base/pool.h"
#include "base/regex.h"
#include "base/text.h"
#include "list/config.h"
#include "store/log.h"
#include "store/table.h"

struct filter {
    struct regex *regex;
    struct outcome outcome;
};

static struct filter begin(const struct list *list, const struct actor *actor, struct slice pattern,
                           bool ignore_case)
{
    struct filter filter = {.outcome = actor_may(list, actor, DEED_ADMINISTER, NULL)};
    if (outcome_failed(filter.outcome) || !pattern.len)
        return filter;
    const char *problem;
    filter.regex = regex_compile(pattern, ignore_case, &problem);
    if (!filter.regex)
        filter.outcome = outcome_error("bad-regex", problem);
    return filter;
}

static bool matches(struct filter *filter, struct slice subject)
{
    enum match match = filter->regex ? regex_match(filter->regex, subject) : MATCH_YES;
    if (match == MATCH_TOO_HARD)
        filter->outcome = outcome_error("regex-too-hard", "");
    return match == MATCH_YES;
}

static struct outcome end(struct filter *filter)
{
    if (filter->regex)
        regex_free(filter->regex);
    return filter->outcome;
}

struct outcome query_members(struct list *list, const struct actor *actor, struct query query,
                             struct members *found)
{
    enum { AROUND_A_ROW = 16, BYTES_PER_LOOK_AT_CLOCK = 1024 };
    struct filter filter = begin(list, actor, query.pattern, true);
    struct table_cursor cursor = table_start(list->subscribers);
    stralloc rows = {0};
    size_t bytes = 0;
    size_t unclocked = 0;
    *found = (struct members){0};

    size_t mark = pool_mark();
    for (struct subscriber one;
         !outcome_failed(filter.outcome) && !found->is_cut && subscriber_next(&cursor, &one);
         pool_release(mark)) {
        bool is_match =
            matches(&filter, one.address) ||
            (filter.regex && one.name.len && matches(&filter, slice_of(subscriber_name(&one))));
        found->total += is_match;
        if (is_match && found->total > query.skip &&
            (!query.most || found->total - query.skip <= query.most)) {
            text_add_item(&rows, one);
            bytes += one.address.len + one.name.len + AROUND_A_ROW;
        }
        unclocked += one.address.len + one.name.len;
        if (unclocked > BYTES_PER_LOOK_AT_CLOCK) {
            found->is_cut = bytes > query.most_bytes || clock() > query.deadline;
            unclocked = 0;
        }
    }
    found->count = rows.len / sizeof *found->rows;
    found->rows = text_keep_array(&rows, sizeof *found->rows);
    return end(&filter);
}

struct outcome query_settings(const struct list *list, const struct actor *actor,
                              struct slice pattern, const char ***names)
{
    struct filter filter = begin(list, actor, pattern, false);
    *names = config_names(list);
    const char **kept = *names;
    for (const char **name = *names; *name && !outcome_failed(filter.outcome); name++)
        if (matches(&filter, slice_of(*name)))
            *kept++ = *name;
    *kept = NULL;
    return end(&filter);
}

struct outcome query_log(const struct list *list, const struct actor *actor, size_t lines,
                         size_t most_bytes, struct slice *tail)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    *tail = outcome_failed(outcome) ? SLICE("") : log_tail(list->store, lines, most_bytes);
    return outcome;
}
