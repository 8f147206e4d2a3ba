/* Running a setconfig block's assignments, which may be the list's own lines come back. */

#include "command/session.h"

#include "actions/setting.h"
#include "base/pool.h"
#include "command/block.h"
#include "list/config.h"

/* "shown" is the value that the block had when the list sent it, if it did. */
static struct outcome assign(struct session *session, const struct item *item,
                             const struct slice *shown, bool forgotten)
{
    const struct list *list = session->actor.txn->list;
    struct slice value = item->arguments, stored = slice_of(config_get(list, item->name.s));
    bool exists = parameter_find(item->name), came_back = shown || item->quoted;
    bool untouched = came_back && mend_alike(value, shown ? *shown : stored);
    if (untouched)
        value = shown ? *shown : stored;
    if (exists && slice_equal(value, stored))
        return (struct outcome){STATUS_UNCHANGED, NULL, NULL};
    if (item->problem)
        return (struct outcome){STATUS_REFUSED, item->problem, ""};
    if (shown && !slice_equal(*shown, stored))
        return (struct outcome){STATUS_REFUSED, "changed-since", session_shorten(stored)};
    if (exists && forgotten)
        return (struct outcome){STATUS_REFUSED, "block-unknown", ""};
    return setting_assign(&session->actor, item->name.s, value);
}

size_t command_assign(struct session *session, const struct item *first, const struct item *end)
{
    const char *tag = first->block->tag;
    struct list *list = session->actor.txn->list;
    struct slice record = SLICE(""), shown;
    if (tag || first->quoted)
        record = tag ? block_recall(list, tag) : block_recall_latest(list, session->admin);
    struct map values = {0};
    block_values(record, &values);
    const struct item *item = first;
    size_t unchanged = 0, mark = pool_mark();
    for (; item < end && item->block == first->block; item++, pool_release(mark)) {
        /* If the tag was cut out, the last block sent is a guess, good for unedited lines only. */
        bool was_shown =
            map_get(&values, item->name, &shown) && (tag || mend_alike(item->arguments, shown));
        struct outcome outcome =
            assign(session, item, was_shown ? &shown : NULL, tag && !record.len);
        if (outcome.status == STATUS_DONE)
            outcome = (struct outcome){STATUS_DONE, *outcome.detail ? "was" : "was-unset",
                                       session_shorten(slice_of(outcome.detail))};
        if (outcome.status == STATUS_UNCHANGED)
            unchanged++;
        else
            session_report(session, session_describe(item), outcome);
    }
    if (unchanged)
        session_report(
            session, "setconfig",
            (struct outcome){STATUS_UNCHANGED, "values-unchanged", text_format("%zu", unchanged)});
    map_free(&values);
    return (size_t)(item - first);
}
