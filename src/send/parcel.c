/* A parcel's envelope, and cutting it into batches. */

#include "send/parcel.h"

#include "base/address.h"
#include "base/text.h"
#include "send/verp.h"

struct slice parcel_recipient(struct slice address)
{
    const char *recipient = text_format("T%.*s", SLICE_ARG(address));
    return (struct slice){recipient, strlen(recipient) + 1};
}

bool parcel_next_recipient(struct slice *recipients, struct slice *address)
{
    if (slice_first(*recipients) != 'T')
        return false;
    *address = slice_from(slice_cut(recipients, '\0'), 1);
    return true;
}

const char *parcel_qmail_sender(const struct parcel *parcel)
{
    if (!parcel->verp)
        return text_string(parcel->sender);
    return text_format("%.*s-@%.*s-@[]", SLICE_ARG(address_local(parcel->sender)),
                       SLICE_ARG(address_domain(parcel->sender)));
}

static struct slice first_recipients(struct slice recipients, size_t count)
{
    struct slice rest = recipients, address;
    if (count >= recipients.len)
        return recipients;
    while (count-- && parcel_next_recipient(&rest, &address))
        ;
    return slice_between(recipients.s, rest.s);
}

/* The recipients before the first whose address is longer than the room. */
static struct slice short_recipients(struct slice recipients, size_t room)
{
    struct slice rest = recipients;
    for (const char *end; (end = slice_find_last(slice_upto(rest, room + 2), '\0'));)
        rest = slice_between(end + 1, slice_end(rest));
    return slice_between(recipients.s, rest.s);
}

struct parcel parcel_batch(const struct parcel *parcel, size_t most)
{
    struct parcel batch = *parcel;
    batch.recipients = first_recipients(parcel->recipients, most);
    if (!batch.verp)
        return batch;
    batch.recipients = short_recipients(batch.recipients, verp_room(batch.sender));

    /* One who needs the short form goes alone, since no MTA can make that. */
    struct slice first = first_recipients(parcel->recipients, 1), rest = first, address;
    if (batch.recipients.len <= first.len && parcel_next_recipient(&rest, &address)) {
        batch.recipients = first;
        batch.sender = slice_of(verp_sender(batch.sender, address));
        batch.verp = false;
    }
    return batch;
}
