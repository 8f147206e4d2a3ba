/* Mail for the owner. */

#include "actions/owner.h"

#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/subscriber.h"
#include "send/outbox.h"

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

struct outcome owner_forward(struct list *list, const struct message *message)
{
    stralloc addresses = {0};
    add_recipients(&addresses, list);
    size_t count = addresses.len / sizeof(struct slice);
    if (!count)
        return outcome_refused("no-owner", "");

    stralloc marked = {0};
    text_add_format(&marked, "X-Loop: %s%s", list_address(list, ""), message_line_end(message));
    text_add(&marked, message->raw);
    outbox_add(list, text_keep(&marked), "0", text_keep_array(&addresses, sizeof(struct slice)),
               count);
    return OUTCOME_DONE;
}
