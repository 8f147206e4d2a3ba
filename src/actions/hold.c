/* Holding messages and going on with them. */

#include "actions/hold.h"

#include <skalibs/djbunix.h>

#include "base/address.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "base/token.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "list/open.h"
#include "store/draft.h"
#include "store/transaction.h"

static struct slice head_of(const struct pending *pending)
{
    stralloc head = {0};
    text_add_string(&head, pending->fields);
    record_add(&head, "author", pending->author);
    continuation_save(&head, &pending->continuation);
    record_add_body(&head, SLICE(""));
    return text_keep(&head);
}

void hold_prepare(const struct list *list, const struct pending *pending)
{
    draft_prepare(list->store, head_of(pending).len, pending->message);
}

bool hold_store(struct list *list, enum state folder, const char *token,
                const struct pending *pending, enum standing standing, enum news news)
{
    struct slice head = head_of(pending);
    struct place place = {
        .standing = (char)standing, .news = (char)news, .size = head.len + pending->message.len};
    const char *owner = token_keyed(state_key(list), "owner",
                                    slice_of(address_canonical(slice_of(pending->author))));
    memcpy(place.token, token, TOKEN_LENGTH);
    memcpy(place.owner, owner, TOKEN_LENGTH);
    if (!room_admit(list, folder, place))
        return false;
    transaction_stream(list->txn, state_path(folder, token), head, pending->message);
    return true;
}

bool hold_find(const struct list *list, enum state folder, const char *token, struct held *held)
{
    *held = (struct held){folder, .token = text_lower(slice_of(token))};
    held->path = state_path(folder, held->token);
    if (!token_is_valid(slice_of(held->token)) ||
        !file_map_path(list_file(list, held->path), &held->record))
        return false;
    held->pending = (struct pending){"", record_string(held->record, "author"),
                                     record_body(held->record), continuation_load(held->record)};
    held->released = record_get(held->record, "released");
    return true;
}

void hold_release(struct list *list, const struct held *held, const char *by)
{
    if (held->released)
        return;
    stralloc head = {0};
    record_add(&head, "released", by);
    record_add(&head, "cause", list->cause);
    transaction_stream(list->txn, held->path, text_keep(&head), held->record);
}

static bool run_and_remove(struct list *list, struct held *held)
{
    struct delivery *delivery = &held->pending.continuation.delivery;
    if (held->folder == STATE_MODERATION)
        delivery->approved = held->released;
    else
        delivery->confirmed = held->released;
    enum fate fate = continuation_run(list, &held->pending.continuation, held->pending.message);
    if (fate == FATE_DEFERRED)
        return false;

    list_begin(list, held->released, "");
    if (fate == FATE_BOUNCED)
        list_log(list, "a held message was refused by its dot-file");
    transaction_remove(list->txn, held->path);
    transaction_commit(list->txn);
    return true;
}

bool hold_resume(struct list *list, enum state folder, const char *token)
{
    struct held held;
    if (!hold_find(list, folder, token, &held))
        return true;
    const char *path = list_file(list, held.path);
    int claim = held.released ? file_claim(path) : -1;
    bool is_done = claim >= 0 ? run_and_remove(list, &held) : !held.released || !file_exists(path);
    if (claim >= 0)
        fd_close(claim);
    else if (!is_done)
        complain("another delivery is going on with this message; try again later");
    file_unmap(held.record);
    return is_done || file_age(path) > DAY;
}

bool hold_resume_all(struct list *list, enum state folder, const char *cause)
{
    bool all = true;
    struct room room = room_read(list, folder);
    for (const struct place *place = room.places; place < room.places + room.count; place++) {
        size_t mark = pool_mark();
        const char *path = list_file(list, state_path(folder, place->token));
        struct slice start = file_read_start(path, 512);
        bool is_due = slice_starts(start, "released ");
        if (is_due)
            is_due = cause ? !strcmp(record_string(start, "cause"), cause) : file_age(path) > HOUR;
        pool_release(mark);
        if (is_due)
            all &= hold_resume(list, folder, place->token);
    }
    return all;
}
