/* Quotas. A counter is a file with the times of its events, one a line. */

#include "list/quota.h"

#include <time.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/text.h"
#include "list/state.h"
#include "store/transaction.h"

static const char *counter_path(struct list *list, struct quota quota, struct slice address)
{
    return state_path_for(list, quota.span == A_DAY ? STATE_DAILY : STATE_COUNTERS, quota.name,
                          address);
}

/* Collects the events that still count, and says how many they are. */
static unsigned recent_events(struct list *list, struct quota quota, const char *path,
                              stralloc *events)
{
    struct slice text;
    unsigned count = 0;
    transaction_read(list->txn, path, &text);
    for (struct slice line; slice_line(&text, &line);)
        if (slice_number(line) > time(NULL) - (quota.span == A_DAY ? DAY : HOUR)) {
            text_add_line(events, line);
            count++;
        }
    return count;
}

unsigned quota_left(struct list *list, struct quota quota, struct slice address)
{
    stralloc events = {0};
    unsigned used = recent_events(list, quota, counter_path(list, quota, address), &events);
    stralloc_free(&events);
    return used < quota.most ? quota.most - used : 0;
}

void quota_use(struct list *list, struct quota quota, struct slice address)
{
    const char *path = counter_path(list, quota, address);
    stralloc events = {0};
    recent_events(list, quota, path, &events);
    text_add_format(&events, "%lld\n", (long long)time(NULL));
    transaction_write(list->txn, path, text_keep(&events));
}

bool quota_take(struct list *list, struct quota quota, struct slice address)
{
    if (!quota_left(list, quota, address))
        return false;
    quota_use(list, quota, address);
    return true;
}

void quota_refill(struct list *list, struct quota quota, struct slice address)
{
    transaction_remove(list->txn, counter_path(list, quota, address));
}

bool quota_take_daily(struct list *list, const char *name)
{
    const char *path = state_path(STATE_DAILY, name);
    if (file_exists(list_file(list, path)) && file_age(list_file(list, path)) < DAY)
        return false;
    transaction_write(list->txn, path, SLICE(""));
    return true;
}
