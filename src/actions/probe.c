/* Bounce records in state/bounces/, and the probes that are out in state/probes/. */

#include "actions/probe.h"

#include "base/file.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/token.h"
#include "list/config.h"
#include "list/state.h"
#include "notice/notice.h"
#include "send/outbox.h"

/* MTAs try for about a week before they give up and say so. */
enum { PROBE_LIFE = 14 * DAY };

static const char *record_path(struct transaction *txn, struct slice address)
{
    return state_path_for(txn->list, "bounces", "", address);
}

static const char *probe_path(struct slice token)
{
    return text_format("state/probes/%.*s", SLICE_ARG(token));
}

void probe_note_failure(struct transaction *txn, struct slice address, const char *why)
{
    struct subscriber subscriber;
    struct slice earlier;
    if (!subscriber_find(&txn->subscribers, address, &subscriber) ||
        subscriber.flags & FLAG_BOUNCING ||
        transaction_read(txn, record_path(txn, address), &earlier))
        return;
    transaction_write(txn, record_path(txn, address),
                      slice_of(text_format("address %s\n", subscriber.address.s)));
    transaction_log(txn, text_format("bounce %s: %s", subscriber.address.s, why), "");
}

void probe_bounced(struct transaction *txn, struct slice token, const char *why)
{
    struct slice probe, record;
    struct subscriber subscriber;
    if (!token_is_valid(token) || !transaction_read(txn, probe_path(token), &probe))
        return;
    struct slice address = slice_of(record_string(probe, "address"));
    transaction_remove(txn, probe_path(token));
    /* subchange --mail, or leaving and joining again, has wiped the slate since. */
    transaction_read(txn, record_path(txn, address), &record);
    if (!slice_is(token, record_string(record, "probe")) ||
        !subscriber_find(&txn->subscribers, address, &subscriber))
        return;
    transaction_remove(txn, record_path(txn, address));
    transaction_log(txn, text_format("disable %s: %s", address.s, why),
                    text_format("%s", row_flag_letters(subscriber.flags).s));
    subscriber.flags |= FLAG_BOUNCING;
    subscriber_store(&txn->subscribers, &subscriber);
    notice_queue_for_admins(txn, (struct notice){.text = "disabled",
                                                 .from = "admin",
                                                 .as_comments = true,
                                                 .who = subscriber.address.s});
}

static void send_probe(struct transaction *txn, const struct subscriber *to, const char *path)
{
    const char *token = token_random(),
               *record = text_format("address %s\nprobe %s\n", to->address.s, token);
    struct slice mail = notice_compose(
        txn->list, &(struct notice){.text = "probe", .to = {to->address.s, to->name.s}});
    outbox_add(txn, mail, text_format("p%s", token), &to->address, 1);
    transaction_write(txn, path, slice_of(record));
    transaction_write(txn, probe_path(slice_of(token)), slice_of(record));
    transaction_log(txn, text_format("probe %s", to->address.s), "");
}

void probe_tend(struct transaction *txn)
{
    const char **name = file_names(list_path(txn->list, "state/bounces"));
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        const char *path = text_format("state/bounces/%s", *name);
        struct slice record;
        struct subscriber subscriber;
        transaction_read(txn, path, &record);
        time_t age = file_age(list_path(txn->list, "%s", path));
        bool probed = record_get(record, "probe");
        if (!subscriber_find(&txn->subscribers, slice_of(record_string(record, "address")),
                             &subscriber) ||
            (probed && age > PROBE_LIFE))
            transaction_remove(txn, path);
        else if (!probed && age >= config_number(txn->list, "bounce.days") * DAY)
            send_probe(txn, &subscriber, path);
    }
}
