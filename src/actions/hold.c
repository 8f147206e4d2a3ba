/* Holding messages and going on with them. */

#include "actions/hold.h"

#include <sys/stat.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/output.h"
#include "base/record.h"
#include "base/text.h"
#include "base/token.h"
#include "chain/dotfile.h"
#include "list/open.h"
#include "store/transaction.h"

/* For each folder, so that spam for the moderators cannot crowd out an administrator's cookie. */
enum { MOST_HELD = 1000, MOST_HELD_BYTES = 128 << 20 };

static bool has_room(const struct list *list, enum state folder, size_t bytes)
{
    size_t count = 0;
    for (const char **name = state_names(list, folder); *name; name++, count++) {
        struct stat st;
        if (file_stat(list_file(list, state_path(folder, *name)), &st))
            bytes += (size_t)st.st_size;
    }
    return count < MOST_HELD && bytes <= MOST_HELD_BYTES;
}

const char *hold_store(struct list *list, enum state folder, const struct pending *pending,
                       const char *fields)
{
    if (!has_room(list, folder, pending->message.len))
        return NULL;
    stralloc record = {0};
    text_add_string(&record, fields);
    record_add(&record, "author", pending->author);
    continuation_save(&record, &pending->continuation);
    record_add_body(&record, SLICE(""));

    const char *token = token_random();
    struct output *out = transaction_stream(list->txn, state_path(folder, token));
    output_add(out, text_keep(&record));
    output_add(out, pending->message);
    return token;
}

bool hold_find(const struct list *list, enum state folder, const char *token, struct held *held)
{
    token = text_lower(slice_of(token));
    held->path = state_path(folder, token);
    if (!token_is_valid(slice_of(token)) ||
        !file_map_path(list_file(list, held->path), &held->record))
        return false;
    held->pending = (struct pending){record_string(held->record, "author"),
                                     record_body(held->record), continuation_load(held->record)};
    held->is_released = record_get(held->record, "released");
    return true;
}

void hold_release(struct list *list, struct held *held, const char *by)
{
    if (held->is_released)
        return;
    struct output *out = transaction_stream(list->txn, held->path);
    output_add(out, slice_of(text_format("released %s\n", by)));
    output_add(out, held->record);
    held->is_released = true;
}

bool hold_resume(struct list *list, const struct held *held)
{
    struct transaction *txn = list->txn;
    transaction_commit(txn);
    int claim = file_claim(list_file(list, held->path));
    if (claim < 0) {
        complain("another delivery is going on with this message; try again later");
        return false;
    }
    enum fate fate = continuation_run(list, &held->pending.continuation, held->pending.message);
    if (fate != FATE_DEFERRED) {
        list_begin(list, txn->who, txn->method);
        if (fate == FATE_BOUNCED)
            list_log(list, "a held message was refused by its dot-file");
        transaction_remove(txn, held->path);
    }
    fd_close(claim);
    return fate != FATE_DEFERRED;
}
