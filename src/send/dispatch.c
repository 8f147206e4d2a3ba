/* Emptying the outbox. */

#include "send/outbox.h"

#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/pool.h"
#include "list/config.h"

struct transport outbox_transport(const struct list *list)
{
    return transport_choose(config_get(list, "mail.transport"), list->dir);
}

/* Takes off whole blocks of recipients who all have a T. The compiler makes this a vector loop. */
static void pass_waiting(struct slice *rest)
{
    enum { BLOCK = 1024 };
    for (const char *end; rest->len > BLOCK && *rest->s == 'T';) {
        unsigned char other = 0;
        for (size_t i = 0; i < BLOCK; i++)
            other |= !rest->s[i] & (rest->s[i + 1] != 'T');
        if (other || !(end = slice_find_last(slice_upto(*rest, BLOCK), '\0')))
            return;
        *rest = slice_between(end + 1, slice_end(*rest));
    }
}

/* Takes a parcel off *rest, with only the recipients who are still waiting. */
static bool next_parcel(struct slice *rest, struct parcel *parcel)
{
    if (!slice_netstring(rest, &parcel->sender) || !slice_netstring(rest, &parcel->message))
        return false;
    parcel->verp = slice_first(parcel->sender) != PARCEL_FIXED;
    parcel->all_short = slice_first(parcel->sender) == PARCEL_SHORT;
    parcel->sender = slice_from(parcel->sender, 1);
    const char *waiting = rest->s;
    for (; slice_first(*rest) == 'T' || slice_first(*rest) == 'D'; pass_waiting(rest))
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

/* Under the lock, for the reason given at list_remove_sent. */
static void change_file(struct sending *sending, const char *at, struct slice bytes)
{
    list_lock(sending->list, LIMIT_LOCK_SECONDS);
    if (pwrite(sending->fd, bytes.s, bytes.len, at - sending->file.s) != (ssize_t)bytes.len)
        die_system("cannot write %s", sending->path);
    list_unlock(sending->list);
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
        list_remove_sent(sending->list, sending->path);
    else
        erase_sent(sending);
    return worst;
}

bool outbox_flush(struct list *list)
{
    struct sending sending = {.list = list};
    enum sent sent = SENT;
    for (const char **name = file_names(list_path(list, "state/outbox"));
         *name && sent != SENT_NOT_NOW; name++) {
        sending.path = list_path(list, "state/outbox/%s", *name);
        if ((sending.fd = file_claim(sending.path)) < 0)
            continue;
        sending.transport = outbox_transport(list);
        sending.file = file_map(sending.fd, sending.path);
        sent = send_file(&sending);
        file_unmap(sending.file);
        fd_close(sending.fd);
    }
    return sent != SENT_NOT_NOW;
}
