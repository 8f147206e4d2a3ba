/* ll-owner: forward a message to the people behind the list. */

#include "list/config.h"
#include "notice/outbox.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-owner",
    .usage = "DIR",
    .help =
        "Forwards the message to list.owneraddress, or if that is unset to the administrators.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    if (step_has(&step, "forwarded"))
        step_finish(&step, txn, 0);

    const struct subscriber owner[] = {
        {.address = slice_of(config_get(step.list, "list.owneraddress"))}, {.address = {0}}};
    bool has_owner = owner->address.len && !list_owns(step.list, owner->address);
    const struct subscriber *to = has_owner ? owner : subscriber_admins(&txn->subscribers);
    if (!to->address.s)
        step_refuse(&step, txn, "no-owner", "");

    stralloc marked = {0};
    text_add_format(&marked, "X-Loop: %s%s", list_address(step.list, ""),
                    message_line_end(&step.message));
    text_add(&marked, step.message.raw);
    struct output *parcel = outbox_begin(txn, text_keep(&marked), "0");
    for (; to->address.s; to++)
        outbox_add_recipient(parcel, to->address);
    outbox_end(parcel);
    step_record(&step, txn, "forwarded");
    step_finish(&step, txn, 0);
}
