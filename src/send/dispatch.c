/* Emptying the outbox. */

#include "send/dispatch.h"

#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/slice.h"
#include "list/config.h"
#include "list/state.h"
#include "send/outbox.h"
#include "send/parcel.h"
#include "store/store.h"

struct transport dispatch_transport(const struct list *list)
{
    return transport_choose(config_get(list, "mail.transport"), list->dir);
}

/* Takes a parcel off *rest, with only the recipients who are still waiting. */
static bool next_parcel(struct slice *rest, struct parcel *parcel)
{
    if (!slice_netstring(rest, &parcel->sender) || !slice_netstring(rest, &parcel->message))
        return false;
    parcel->verp = slice_first(parcel->sender) != PARCEL_FIXED;
    parcel->sender = slice_from(parcel->sender, 1);
    const char *waiting = rest->s;
    while (char_in(slice_first(*rest), "TD"))
        if (slice_first(slice_cut(rest, '\0')) == 'D')
            waiting = rest->s;
    parcel->recipients = slice_between(waiting, rest->s);
    bool whole = rest->len && !*rest->s;
    *rest = slice_from(*rest, 1);
    return whole;
}

struct sending {
    struct list *list;
    struct transport transport;
    const char *path;
    int fd;
    struct slice file;
};

/* Under the lock, for the reason given at store_remove. */
static void change_file(struct sending *sending, const char *at, struct slice bytes)
{
    store_lock(sending->list->store, LIMIT_LOCK_SECONDS);
    if (pwrite(sending->fd, bytes.s, bytes.len, at - sending->file.s) != (ssize_t)bytes.len)
        die_system("cannot write %s", sending->path);
    store_unlock(sending->list->store);
    file_sync(sending->fd, sending->path);
}

/* While one parcel waits, the passwords in those that have left must not wait with it. */
static void erase_sent(struct sending *sending)
{
    struct parcel parcel;
    size_t mark = pool_mark();
    for (struct slice rest = sending->file; next_parcel(&rest, &parcel); pool_release(mark))
        if (!parcel.recipients.len && slice_first(parcel.message))
            change_file(sending, parcel.message.s,
                        (struct slice){pool_alloc(parcel.message.len), parcel.message.len});
}

static enum sent send_parcel(struct sending *sending, struct parcel *parcel, bool is_last)
{
    size_t mark = pool_mark();
    for (; parcel->recipients.len; pool_release(mark)) {
        const char *start = parcel->recipients.s;
        enum sent sent = transport_send(&sending->transport, parcel);
        if (sent != SENT) {
            complain("warning: %s; the mail waits in %s", sending->transport.problem,
                     sending->path);
            return sent;
        }
        const char *before_last =
            slice_find_last(slice_between(start, parcel->recipients.s - 1), '\0');
        if (parcel->recipients.len || !is_last)
            change_file(sending, before_last ? before_last + 1 : start, SLICE("D"));
    }
    return SENT;
}

/* A parcel that the MTA refuses for good stays, but holds up no other. */
static enum sent send_file(struct sending *sending)
{
    enum sent worst = SENT;
    struct parcel parcel;
    for (struct slice rest = sending->file; rest.len && worst != SENT_NOT_NOW;) {
        if (!next_parcel(&rest, &parcel)) {
            complain("warning: %s: damaged; remove it", sending->path);
            return SENT_NEVER;
        }
        enum sent sent = send_parcel(sending, &parcel, !rest.len && worst == SENT);
        if (sent != SENT)
            worst = sent;
    }
    if (worst == SENT)
        store_remove(sending->list->store, sending->path);
    else
        erase_sent(sending);
    return worst;
}

static enum sent send_named(struct list *list, const char *name)
{
    struct sending sending = {list, .path = list_file(list, state_path(STATE_OUTBOX, name))};
    sending.fd = file_claim(sending.path);
    if (sending.fd < 0)
        return SENT;
    sending.transport = dispatch_transport(list);
    sending.file = file_map(sending.fd, sending.path);
    enum sent sent = send_file(&sending);
    file_unmap(sending.file);
    fd_close(sending.fd);
    return sent;
}

bool dispatch_all(struct list *list)
{
    const char *own = list->txn->id;
    if (*own && send_named(list, own) == SENT_NOT_NOW)
        return false;
    for (const char **name = state_names(list, STATE_OUTBOX); *name; name++)
        if (strcmp(*name, own) != 0 && send_named(list, *name) == SENT_NOT_NOW)
            return false;
    return true;
}
