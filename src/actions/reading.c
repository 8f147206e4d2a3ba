/* Reading the archive. */

#include "actions/reading.h"

#include <time.h>

#include "actions/digest.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/utf8.h"
#include "mail/authors.h"
#include "mail/message.h"
#include "notice/layout.h"

void reading_describe(stralloc *out, const struct list *list, const struct archived *post)
{
    size_t mark = pool_mark();
    struct message header = archive_header(list, post->path);
    struct slice who = utf8_fit(slice_of(authors_read(&header).shown), 100);
    const char *day = text_time("%Y-%m-%d", archive_time(list, post));
    const char *line = text_format("%lld. %s (%.*s, %s)", (long long)post->number,
                                   message_short_subject(&header), SLICE_ARG(who), day);
    layout_prose(out, slice_of(line));
    pool_release(mark);
}

struct outcome reading_index(const struct list *list, const struct actor *actor, size_t count,
                             struct slice *lines)
{
    struct outcome outcome = actor_may(list, actor, DEED_READ_ARCHIVE, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const struct archived *all = archive_list(list);
    size_t total = 0;
    while (all[total].path)
        total++;
    stralloc out = {0};
    for (size_t i = total > count ? total - count : 0; i < total; i++)
        reading_describe(&out, list, &all[i]);
    *lines = text_keep(&out);
    return outcome_done(total ? "archive-index" : "archive-empty", text_format("%zu", total));
}

struct outcome reading_get(const struct list *list, const struct actor *actor, int64_t number,
                           struct slice *post)
{
    struct outcome outcome = actor_may(list, actor, DEED_READ_ARCHIVE, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const struct archived *found = archive_find(archive_list(list), number);
    if (!found || !file_map_path(list_file(list, found->path), post))
        return outcome_error("no-such-post", text_format("%lld", (long long)number));
    return outcome;
}

struct outcome reading_remove(struct list *list, const struct actor *actor, int64_t number)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const struct archived *found = archive_find(archive_list(list), number);
    if (!found)
        return outcome_error("no-such-post", text_format("%lld", (long long)number));
    struct message header = archive_header(list, found->path);
    archive_remove(list, found);
    digest_remove(list, number);
    list_log(list, "remove %lld", (long long)number);
    return outcome_done("post-removed", message_short_subject(&header));
}
