/* Counts in place of log lines. */

#include "list/tally.h"

#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/quota.h"
#include "list/state.h"
#include "store/transaction.h"

void tally_log(struct list *list, const char *kind, const char *line)
{
    if (quota_take(list, (struct quota){text_format("log %s", kind), 50, AN_HOUR}, SLICE(""))) {
        list_log(list, "%s", line);
        return;
    }
    const char *path = state_path_about(list, STATE_TALLIES, kind);
    struct slice old;
    int64_t count = transaction_read(list->txn, path, &old) ? record_number(old, "count") : 0;
    stralloc record = {0};
    record_add(&record, "kind", kind);
    record_add(&record, "count", text_format("%lld", (long long)count + 1));
    transaction_write(list->txn, path, text_keep(&record));
}

void tally_flush(struct list *list)
{
    for (const char **name = state_names(list, STATE_TALLIES); *name; name++) {
        const char *path = state_path(STATE_TALLIES, *name);
        struct slice record;
        transaction_read(list->txn, path, &record);
        list_log(list, "%s (%s more times)", record_string(record, "kind"),
                 record_string(record, "count"));
        transaction_remove(list->txn, path);
    }
}
