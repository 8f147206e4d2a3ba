/* Marks. */

#include "actions/mark.h"

#include "base/address.h"
#include "list/state.h"
#include "store/transaction.h"

static const char *path_of(struct list *list, struct slice address)
{
    return state_path_about(list, STATE_MARKS, address_untagged(address));
}

bool mark_is_set(struct list *list, struct slice address)
{
    struct slice nothing;
    return transaction_read(list->txn, path_of(list, address), &nothing);
}

void mark_set(struct list *list, struct slice address, bool is_moderated)
{
    if (is_moderated)
        transaction_write(list->txn, path_of(list, address), SLICE(""));
    else
        transaction_remove(list->txn, path_of(list, address));
}
