/* Marks. */

#include "actions/mark.h"

#include "base/address.h"
#include "base/file.h"
#include "list/state.h"
#include "store/transaction.h"

static const char *path_of(struct list *list, struct slice address)
{
    return state_path_about(list, STATE_MARKS, address_untagged(address));
}

bool mark_is_set(struct list *list, struct slice address)
{
    if (list->marks == MARKS_UNKNOWN)
        list->marks =
            file_exists(list_file(list, state_place(STATE_MARKS))) ? MARKS_SOME : MARKS_NONE;
    struct slice nothing;
    return list->marks == MARKS_SOME &&
           transaction_read(list->txn, path_of(list, address), &nothing);
}

void mark_set(struct list *list, struct slice address, bool is_moderated)
{
    list->marks = MARKS_SOME;
    if (is_moderated)
        transaction_write(list->txn, path_of(list, address), SLICE(""));
    else
        transaction_remove(list->txn, path_of(list, address));
}
