/* Running a setconfig block's assignments, which may be the list's own lines come back. */

#include "command/assignment.h"

#include "actions/outcome.h"
#include "actions/setting.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/block.h"
#include "list/config.h"
#include "list/list.h"
#include "list/parameter.h"
#include "typed/punctuation.h"

/* "shown" is the value that the block had when the list sent it, if it did. */
static struct outcome assign(struct session *session, const struct item *item,
                             const struct slice *shown, bool forgotten)
{
    struct list *list = session->list;
    struct slice value = item->arguments;
    struct slice stored = slice_of(config_get(list, item->name.s));
    struct slice sent = shown ? *shown : stored;
    bool exists = parameter_find(item->name);
    if ((shown || item->quoted) && punctuation_only_differs(value, sent)) /* untouched */
        value = sent;
    if (exists && slice_equal(value, stored))
        return outcome_unchanged(NULL);
    if (item->problem)
        return outcome_refused(item->problem, "");
    if (shown && !slice_equal(*shown, stored))
        return outcome_refused("changed-since", session_shorten(stored));
    if (exists && forgotten)
        return outcome_refused("block-unknown", "");
    return setting_assign(list, session->actor, item->name.s, value);
}

size_t assignment_run(struct session *session, const struct item *first, const struct item *end)
{
    const char *tag = first->block->tag;
    struct slice record = SLICE("");
    if (tag)
        record = block_recall(session->list, tag);
    else if (first->quoted)
        record = block_recall_latest(session->list, session->actor->address);
    struct map values = {0};
    block_values(record, &values);
    const struct item *item = first;
    size_t unchanged = 0, mark = pool_mark();
    for (; item < end && item->block == first->block; item++, pool_release(mark)) {
        /* If the tag was cut out, the last block sent is a guess, good for unedited lines only. */
        struct slice shown;
        bool was_shown = map_get(&values, item->name, &shown) &&
                         (tag || punctuation_only_differs(item->arguments, shown));
        struct outcome outcome =
            assign(session, item, was_shown ? &shown : NULL, tag && !record.len);
        if (outcome.status == STATUS_DONE)
            outcome = outcome_done(*outcome.detail ? "was" : "was-unset",
                                   session_shorten(slice_of(outcome.detail)));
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
