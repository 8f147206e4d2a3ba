/* A parcel's envelope. */

#include "send/parcel.h"

#include "base/address.h"
#include "base/text.h"
#include "send/verp.h"

struct slice parcel_recipient(struct slice address)
{
    const char *recipient = text_format("%c%.*s", MARK_WAITING, SLICE_ARG(address));
    return (struct slice){recipient, strlen(recipient) + 1};
}

bool parcel_next_recipient(struct slice *recipients, struct slice *address)
{
    if (slice_first(*recipients) != MARK_WAITING)
        return false;
    *address = slice_from(slice_cut(recipients, '\0'), 1);
    return true;
}

const char *parcel_sender_for(const struct parcel *parcel, struct slice recipient)
{
    return parcel->verp ? verp_sender(parcel->sender, recipient) : text_string(parcel->sender);
}

bool parcel_can_share(const struct parcel *parcel, struct slice recipient)
{
    return !parcel->personal && (!parcel->verp || recipient.len <= verp_room(parcel->sender));
}

const char *parcel_qmail_sender(const struct parcel *parcel)
{
    if (!parcel->verp)
        return text_string(parcel->sender);
    return text_format("%.*s-@%.*s-@[]", SLICE_ARG(address_local(parcel->sender)),
                       SLICE_ARG(address_domain(parcel->sender)));
}
