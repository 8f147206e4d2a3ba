/* Filling the outbox. */

#include "send/outbox.h"

#include "base/pool.h"
#include "send/verp.h"

static const char *path_for(const struct transaction *txn)
{
    return text_format("state/outbox/%s", txn->id);
}

bool outbox_is_used(const struct transaction *txn)
{
    return transaction_find_stream(txn, path_for(txn));
}

static struct output *begin(struct transaction *txn, enum parcel_kind kind, const char *sender,
                            struct slice message)
{
    struct output *parcel = transaction_stream(txn, path_for(txn));
    output_add_netstring(parcel, slice_of(text_format("%c%s", kind, sender)));
    output_add_netstring(parcel, message);
    return parcel;
}

static void end(struct output *parcel)
{
    output_add(parcel, (struct slice){"", 1});
}

static const char *return_address(const struct list *list, const char *tag)
{
    return list_address(list, text_format("return-%s", tag));
}

void outbox_add(struct transaction *txn, struct slice message, const char *tag,
                const struct slice *recipients, size_t count)
{
    enum parcel_kind kind = slice_all(slice_of(tag), DIGITS) ? PARCEL_VERP : PARCEL_FIXED;
    struct output *parcel = begin(txn, kind, return_address(txn->list, tag), message);
    for (size_t i = 0; i < count; i++)
        output_add_between(parcel, 'T', address_ascii(recipients[i]), '\0');
    end(parcel);
}

struct audience outbox_broadcast(struct transaction *txn, struct slice message, int64_t number,
                                 unsigned flags)
{
    const char *tag = text_format("%lld", (long long)number),
               *sender = return_address(txn->list, tag);
    struct output *parcel = begin(txn, PARCEL_SHORT, sender, message);
    struct audience audience = {0};
    struct table_cursor cursor = table_start(&txn->subscribers);

    /* Those who need the short return path go alone, so they come last and split no batch. */
    stralloc loners = {0};
    size_t room = verp_room(slice_of(sender)), mark = pool_mark();
    for (struct subscriber one; subscriber_next(&cursor, &one); pool_release(mark)) {
        audience.digest_readers += (one.flags & FLAGS_OF_DELIVERY) == FLAG_DIGEST;
        if ((one.flags & FLAGS_OF_DELIVERY) != flags)
            continue;
        audience.reached++;
        struct slice address =
            slice_is_ascii(one.address) ? one.address : address_ascii(one.address);
        if (address.len > room)
            text_add_item(&loners, one.address);
        else
            output_add_between(parcel, 'T', address, '\0');
    }
    end(parcel);
    if (loners.len)
        outbox_add(txn, message, tag, (const struct slice *)loners.s,
                   loners.len / sizeof(struct slice));
    stralloc_free(&loners);
    return audience;
}
