/* Filling the outbox. */

#include "send/outbox.h"

#include <time.h>

#include "base/address.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/flags.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "send/parcel.h"
#include "send/spool.h"
#include "send/verp.h"
#include "store/draft.h"
#include "store/table.h"
#include "store/transaction.h"

static const char *outbox_own_name(const struct list *list)
{
    return list->cause ? text_format("%s.%s", list->txn->id, list->cause) : list->txn->id;
}

static const char *own_file(const struct list *list)
{
    return state_path(STATE_OUTBOX, outbox_own_name(list));
}

bool outbox_has_cause(const char *name, const char *cause)
{
    const char *dot = strchr(name, '.');
    return dot && cause && !strcmp(dot + 1, cause);
}

time_t outbox_age(const struct list *list, const char *name)
{
    return transaction_age_of(list_file(list, state_path(STATE_OUTBOX, name)));
}

bool outbox_is_used(const struct list *list)
{
    return transaction_changes(list->txn, own_file(list));
}

/* A parcel up to its message. */
static struct slice head_of(enum parcel_kind kind, const char *sender, struct slice message)
{
    return slice_of(text_format("%zu:%c%s,%zu:", 1 + strlen(sender), kind, sender, message.len));
}

static struct output *begin(struct list *list, enum parcel_kind kind, const char *sender,
                            struct slice message)
{
    struct output *parcel =
        transaction_stream(list->txn, own_file(list), head_of(kind, sender, message), message);
    output_add(parcel, SLICE(","));
    return parcel;
}

static void add_recipient(struct output *parcel, struct slice address)
{
    output_add(parcel, (struct slice){&(char){MARK_WAITING}, 1});
    output_add(parcel, address);
    output_add(parcel, SLICE("\0"));
}

static void end(struct output *parcel)
{
    output_add(parcel, SLICE("\0"));
}

static const char *return_address(const struct list *list, const char *tag)
{
    return list_address(list, text_format("return-%s", tag));
}

void outbox_prepare(const struct list *list, struct slice message, const char *tag)
{
    draft_prepare(list->store, head_of(PARCEL_VERP, return_address(list, tag), message).len,
                  message);
}

void outbox_add(struct list *list, struct slice message, const char *tag,
                const struct slice *recipients, size_t count)
{
    enum parcel_kind kind = slice_all(slice_of(tag), DIGITS) ? PARCEL_VERP : PARCEL_FIXED;
    struct output *parcel = begin(list, kind, return_address(list, tag), message);
    for (size_t i = 0; i < count; i++)
        add_recipient(parcel, address_ascii(recipients[i]));
    end(parcel);
}

static bool is_spared(const struct subscriber *one, const struct map *spared)
{
    struct slice letters;
    return one->flags & (FLAG_NOMETOO | FLAG_NODUPES) &&
           map_get(spared, slice_of(address_canonical(one->address)), &letters) &&
           one->flags & (unsigned)flags_read(letters);
}

struct audience outbox_broadcast(struct list *list, struct slice message, int64_t number,
                                 unsigned flags, const struct map *spared)
{
    const char *sender = return_address(list, text_format("%lld", (long long)number));
    struct output *parcel = begin(list, PARCEL_VERP, sender, message);
    struct audience audience = {0};
    struct table_cursor cursor = table_start(list->subscribers);

    /* Those who need the short return path go alone, so they come last and split no batch. */
    stralloc loners = {0};
    size_t room = verp_room(slice_of(sender));
    size_t mark = pool_mark();
    for (struct subscriber one; subscriber_next(&cursor, &one); pool_release(mark)) {
        audience.digest_readers += (one.flags & FLAGS_OF_DELIVERY) == FLAG_DIGEST;
        if ((one.flags & FLAGS_OF_DELIVERY) != flags || is_spared(&one, spared))
            continue;
        audience.reached++;
        struct slice address = address_ascii(one.address);
        if (address.len > room)
            text_add_line(&loners, address);
        else
            add_recipient(parcel, address);
    }
    for (struct slice rest = text_keep(&loners), address; slice_line(&rest, &address);)
        add_recipient(parcel, address);
    end(parcel);
    return audience;
}
