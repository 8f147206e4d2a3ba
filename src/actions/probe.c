/* The records of addresses that have bounced, and of the probes that are out. */

#include "actions/probe.h"

#include <time.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "base/token.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "notice/notice.h"
#include "send/outbox.h"
#include "store/transaction.h"

/* MTAs try for about a week before they give up and say so. */
enum { PROBE_LIFE = 14 * DAY };

static const char *record_path(struct list *list, struct slice address)
{
    return state_path_for(list, STATE_BOUNCES, "", address);
}

void probe_forget(struct list *list, struct slice address)
{
    transaction_remove(list->txn, record_path(list, address));
}

static const char *probe_path(struct slice token)
{
    return state_path(STATE_PROBES, text_string(token));
}

void probe_note_failure(struct list *list, struct slice address, const char *why)
{
    struct subscriber subscriber;
    struct slice earlier;
    if (!subscriber_find(list->subscribers, address, &subscriber) ||
        subscriber.flags & FLAG_BOUNCING ||
        transaction_read(list->txn, record_path(list, address), &earlier))
        return;
    transaction_write(list->txn, record_path(list, address),
                      slice_of(text_format("address %s\n", subscriber.address.s)));
    list_log(list, "bounce %s: %s", subscriber.address.s, why);
}

void probe_bounced(struct list *list, struct slice token, const char *why)
{
    struct slice probe, record;
    struct subscriber subscriber;
    if (!token_is_valid(token) || !transaction_read(list->txn, probe_path(token), &probe))
        return;
    struct slice address = slice_of(record_string(probe, "address"));
    transaction_remove(list->txn, probe_path(token));
    /* subchange --mail, or leaving and joining again, has wiped the slate since. */
    transaction_read(list->txn, record_path(list, address), &record);
    if (!slice_is_nocase(token, record_string(record, "probe")) ||
        !subscriber_find(list->subscribers, address, &subscriber))
        return;
    transaction_remove(list->txn, record_path(list, address));
    transaction_log(list->txn, text_format("disable %s: %s", address.s, why),
                    flags_write(subscriber.flags));
    subscriber.flags |= FLAG_BOUNCING;
    subscriber_store(list->subscribers, &subscriber);
    notice_queue_for(list, FLAG_ADMIN,
                     (struct notice){.text = "disabled",
                                     .from = "admin",
                                     .as_comments = true,
                                     .who = subscriber.address.s,
                                     .proof_level = (int)config_number(list, "admin.minlevel")});
}

static void send_probe(struct list *list, const struct subscriber *to, const char *path)
{
    const char *token = token_random(),
               *record = text_format("address %s\nprobe %s\n", to->address.s, token);
    struct slice mail =
        notice_compose(list, &(struct notice){.text = "probe", .to = {to->address.s, to->name.s}});
    outbox_add(list, mail, text_format("p%s", token), &to->address, 1);
    transaction_write(list->txn, path, slice_of(record));
    transaction_write(list->txn, probe_path(slice_of(token)), slice_of(record));
    list_log(list, "probe %s", to->address.s);
}

void probe_tend(struct list *list)
{
    const char **name = state_names(list, STATE_BOUNCES);
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        const char *path = state_path(STATE_BOUNCES, *name);
        struct slice record;
        struct subscriber subscriber;
        transaction_read(list->txn, path, &record);
        time_t age = file_age(list_file(list, path));
        bool probed = record_get(record, "probe");
        if (!subscriber_find(list->subscribers, slice_of(record_string(record, "address")),
                             &subscriber) ||
            (probed && age > PROBE_LIFE))
            transaction_remove(list->txn, path);
        else if (!probed && age >= config_number(list, "bounce.days") * DAY)
            send_probe(list, &subscriber, path);
    }
}
