/* Receipts, which are empty files. */

#include "list/receipt.h"

#include "base/file.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/state.h"
#include "store/transaction.h"

static const char *path_of(enum state folder, const char *id, const char *what)
{
    const char *suffix = token_keyed(SLICE(""), "receipt", slice_of(what));
    return state_path(folder, text_format("%s.%s", id, suffix));
}

bool receipt_exists(const struct list *list, const char *id, const char *what)
{
    return file_exists(list_file(list, path_of(STATE_RECEIPTS, id, what))) ||
           file_exists(list_file(list, path_of(STATE_ANSWERS, id, what)));
}

void receipt_write(struct list *list, const char *id, const char *what)
{
    transaction_write(list->txn, path_of(STATE_RECEIPTS, id, what), SLICE(""));
}

void receipt_write_brief(struct list *list, const char *id, const char *what)
{
    transaction_write(list->txn, path_of(STATE_ANSWERS, id, what), SLICE(""));
}
