/* ll-owner: forward a message to the people behind the list. */

#include "list/config.h"
#include "send/outbox.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-owner",
    .usage = "DIR",
    .help =
        "Forwards the message to list.owneraddress, or if that is unset to the administrators.\n",
    .least = 1,
    .most = 1,
};

/* An array of addresses. */
static struct slice recipients(struct transaction *txn)
{
    stralloc addresses = {0};
    struct slice owner = slice_of(config_get(txn->list, "list.owneraddress"));
    if (owner.len && !list_owns(txn->list, owner))
        text_add_item(&addresses, owner);
    else
        for (const struct subscriber *admin = subscriber_admins(&txn->subscribers);
             admin->address.s; admin++)
            text_add_item(&addresses, admin->address);
    return text_keep(&addresses);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    if (step_has(&step, "forwarded"))
        step_finish(&step, txn, 0);

    struct slice to = recipients(txn);
    if (!to.len)
        step_refuse(&step, txn, "no-owner", "");

    stralloc marked = {0};
    text_add_format(&marked, "X-Loop: %s%s", list_address(step.list, ""),
                    message_line_end(&step.message));
    text_add(&marked, step.message.raw);
    outbox_add(txn, text_keep(&marked), "0", (const struct slice *)to.s,
               to.len / sizeof(struct slice));
    step_record(&step, txn, "forwarded");
    step_finish(&step, txn, 0);
}
