/* Mail for the owner. */

#include "actions/owner.h"

#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/quota.h"
#include "list/subscriber.h"
#include "send/outbox.h"

static const struct quota from_strangers = {"owner-from-strangers", 10, AN_HOUR};
static const struct quota from_one_member = {"owner-from-a-member", 10, AN_HOUR};

static struct quota quota_for(const struct actor *author, struct slice *address)
{
    *address = author->is_subscribed ? slice_of(author->address) : SLICE("");
    return author->is_subscribed ? from_one_member : from_strangers;
}

bool owner_has_patience(struct list *list, const struct actor *author)
{
    struct slice address;
    struct quota quota = quota_for(author, &address);
    return !author->is_suspect && quota_left(list, quota, address);
}

struct slice owner_prepare(const struct list *list, const struct message *message)
{
    stralloc marked = {0};
    text_add_format(&marked, "X-Loop: %s%s", list_address(list, ""), message_line_end(message));
    text_add(&marked, message->raw);
    struct slice prepared = text_keep(&marked);
    outbox_prepare(list, prepared, "0");
    return prepared;
}

static void add_recipients(stralloc *addresses, struct list *list)
{
    struct slice owner = slice_of(config_get(list, "list.owneraddress"));
    if (owner.len && !list_owns(list, owner)) {
        text_add_item(addresses, owner);
        return;
    }
    for (const struct subscriber *admin = subscriber_with(list->subscribers, FLAG_ADMIN);
         admin->address.s; admin++)
        text_add_item(addresses, admin->address);
}

struct outcome owner_forward(struct list *list, const struct actor *author, struct slice prepared)
{
    stralloc addresses = {0};
    add_recipients(&addresses, list);
    size_t count = addresses.len / sizeof(struct slice);
    if (!count)
        return outcome_refused("no-owner", "");

    struct slice address;
    struct quota quota = quota_for(author, &address);
    quota_use(list, quota, address);
    outbox_add(list, prepared, "0", text_keep_array(&addresses, sizeof(struct slice)), count);
    return OUTCOME_DONE;
}
