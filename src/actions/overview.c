/* The overview. */

#include "actions/overview.h"

#include <time.h>

#include "actions/queue.h"
#include "actions/stuck.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/flags.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "notice/texts.h"
#include "store/log.h"
#include "store/table.h"

static void add_count(stralloc *out, const struct list *list, const char *key, size_t count)
{
    text_add_line(out, slice_of(phrase(list, key, text_format("%zu", count))));
}

static void add_members(stralloc *out, struct list *list)
{
    size_t all = 0, with[8] = {0};
    struct table_cursor cursor = table_start(list->subscribers);
    for (struct subscriber one; subscriber_next(&cursor, &one); all++)
        for (size_t bit = 0; bit < COUNT(with); bit++)
            with[bit] += one.flags >> bit & 1;
    add_count(out, list, "status-members", all);
    for (size_t bit = 0; bit < COUNT(with); bit++)
        if (with[bit] && !(1U << bit & (FLAG_NOMETOO | FLAG_NODUPES)))
            add_count(out, list, text_format("status-%s", flags_write(1U << bit)), with[bit]);
}

static void add_mail(stralloc *out, const struct list *list, enum state folder, const char *key)
{
    enum { MOST_SHOWN = 10 };
    const char **names = state_names(list, folder);
    size_t count = text_count(names);
    if (count || folder == STATE_OUTBOX)
        add_count(out, list, key, count);
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++)
        text_add_format(out, "  %s\n", stuck_describe(list, folder, names[i]));
}

static void add_troubles(stralloc *out, const struct list *list)
{
    enum { MOST_SHOWN = 20, LINES = 20000, BYTES = 2 << 20 };
    const char *since = text_time("%Y-%m-%d", time(NULL) - 7L * DAY);
    struct log_line last[MOST_SHOWN];
    size_t count = 0;
    for (struct slice tail = log_tail(list->store, LINES, BYTES), line; slice_line(&tail, &line);) {
        struct log_line is = log_split(line);
        if (slice_among_nocase(slice_upto(is.what, slice_span_not(is.what, " ")),
                               "bounce disable rejected complaint") &&
            is.when.len > strlen(since) && strncmp(is.when.s, since, strlen(since)) >= 0)
            last[count++ % MOST_SHOWN] = is;
    }
    add_count(out, list, "status-troubles", count);
    for (size_t i = count > MOST_SHOWN ? count - MOST_SHOWN : 0; i < count; i++)
        text_add_format(out, "  %.10s %.*s\n", last[i % MOST_SHOWN].when.s,
                        SLICE_ARG(utf8_fit(last[i % MOST_SHOWN].what, 200)));
}

struct outcome overview_get(struct list *list, const struct actor *actor, struct slice *lines)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    *lines = SLICE("");
    if (outcome_failed(outcome))
        return outcome;
    stralloc out = {0};
    add_members(&out, list);
    const struct queued *held;
    size_t count = 0;
    for (queue_show(list, actor, &held); held[count].id;)
        count++;
    add_count(&out, list, "status-held", count);
    add_mail(&out, list, STATE_OUTBOX, "status-outbox");
    add_mail(&out, list, STATE_FAILED, "status-failed");
    add_troubles(&out, list);
    *lines = text_keep(&out);
    return outcome;
}
