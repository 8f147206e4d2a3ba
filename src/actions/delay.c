/* The schedule of retries. */

#include "actions/delay.h"

#include <time.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/config.h"
#include "list/state.h"
#include "send/outbox.h"
#include "store/transaction.h"

/* Most failures are over in a moment. After these, the wait is a quarter of the mail's age. */
enum { PROMPT_TRIES = 3, SHORTEST_WAIT = 60, LONGEST_WAIT = 6 * HOUR };

struct delay delay_read(const struct list *list, const char *name)
{
    const char *path = list_file(list, state_path(STATE_DELAYS, name));
    struct slice record;
    if (!file_read(path, &record))
        return (struct delay){.problem = "", .transport = ""};
    return (struct delay){
        .tries = record_number(record, "tries"),
        .problem = record_string(record, "problem"),
        .transport = record_string(record, "transport"),
        .was_down = record_get(record, "down"),
        .has_stalled = record_get(record, "stalled"),
        .is_logged = record_get(record, "logged"),
        .is_told = record_get(record, "told"),
        .since = file_age(path),
    };
}

void delay_write(struct list *list, const char *name, struct delay delay)
{
    stralloc record = {0};
    record_add(&record, "tries", text_format("%lld", (long long)delay.tries));
    record_add(&record, "problem", delay.problem);
    record_add(&record, "transport", delay.transport);
    record_add(&record, "down", delay.was_down ? "yes" : NULL);
    record_add(&record, "stalled", delay.has_stalled ? "yes" : NULL);
    record_add(&record, "logged", delay.is_logged ? "yes" : NULL);
    record_add(&record, "told", delay.is_told ? "yes" : NULL);
    transaction_write(list->txn, state_path(STATE_DELAYS, name), text_keep(&record));
}

bool delay_is_over(const struct list *list, const char *name, struct delay delay, bool mta_is_up)
{
    if (delay.tries <= PROMPT_TRIES || (delay.was_down && mta_is_up))
        return true;
    if (!config_is(list, "mail.transport", delay.transport))
        return true;
    time_t wait = outbox_age(list, name) / 4;
    return delay.since >= SHORTEST_WAIT && (delay.since >= wait || delay.since >= LONGEST_WAIT);
}
