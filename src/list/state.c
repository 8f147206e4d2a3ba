/* Receipts and quotas. */

#include "list/state.h"

#include "base/file.h"
#include "base/token.h"

const char *state_path(struct list *list, const char *folder, const char *subject)
{
    return text_format("state/%s/%s", folder,
                       token_keyed(list_key(list), folder, slice_of(subject)));
}

const char *state_path_for(struct list *list, const char *folder, const char *kind,
                           struct slice address)
{
    return state_path(list, folder, text_format("%s %s", kind, address_canonical(address)));
}

static const char *receipt_path(const char *step, const char *id)
{
    return text_format("state/receipts/%s.%s", id, step);
}

bool receipt_exists(const struct list *list, const char *step, const char *id)
{
    return file_exists(list_path(list, "%s", receipt_path(step, id)));
}

void receipt_write(struct transaction *txn, const char *step, const char *id)
{
    transaction_write(txn, receipt_path(step, id), SLICE(""));
}

static const char *counter_path(struct transaction *txn, const struct quota *quota,
                                struct slice address)
{
    return state_path_for(txn->list, "counters", quota->name, address);
}

/* A counter is the times of its events, one a line. Collects those of the last hour. */
static unsigned recent_events(struct transaction *txn, const char *path, stralloc *events)
{
    struct slice text, line;
    unsigned count = 0;
    for (transaction_read(txn, path, &text); slice_line(&text, &line);)
        if (slice_number(line) > time(NULL) - HOUR) {
            text_add_line(events, line);
            count++;
        }
    return count;
}

unsigned quota_left(struct transaction *txn, const struct quota *quota, struct slice address)
{
    stralloc events = {0};
    unsigned used = recent_events(txn, counter_path(txn, quota, address), &events);
    stralloc_free(&events);
    return used < quota->per_hour ? quota->per_hour - used : 0;
}

void quota_use(struct transaction *txn, const struct quota *quota, struct slice address)
{
    const char *path = counter_path(txn, quota, address);
    stralloc events = {0};
    recent_events(txn, path, &events);
    text_add_format(&events, "%lld\n", (long long)time(NULL));
    transaction_write(txn, path, text_keep(&events));
}

void quota_refill(struct transaction *txn, const struct quota *quota, struct slice address)
{
    transaction_remove(txn, counter_path(txn, quota, address));
}
