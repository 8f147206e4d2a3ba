/*
 * The outbox. A parcel is the sender and the message as netstrings, then the recipients as
 * "Taddress\0", then a NUL. When a batch has gone, the T of its last recipient is overwritten
 * with a D: a write of one byte, which no crash can tear.
 */

#include "notice/outbox.h"

#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/pool.h"
#include "list/config.h"
#include "mail/verp.h"

struct output *outbox_begin(struct transaction *txn, struct slice message, const char *tag)
{
    struct output *parcel = transaction_stream(txn, text_format("state/outbox/%s", txn->id));
    const char *sender = list_address(txn->list, text_format("return-%s", tag));
    output_add_netstring(
        parcel,
        slice_of(text_format("%c%s", slice_all(slice_of(tag), DIGITS) ? 'V' : 'F', sender)));
    output_add_netstring(parcel, message);
    return parcel;
}

void outbox_add_recipient(struct output *parcel, struct slice address)
{
    text_add_char(&parcel->waiting, 'T');
    output_add(parcel, slice_is_ascii(address) ? address : address_ascii(address));
    text_add_char(&parcel->waiting, '\0');
}

void outbox_end(struct output *parcel)
{
    output_add(parcel, (struct slice){"", 1});
}

struct audience outbox_broadcast(struct transaction *txn, struct slice message, int64_t number,
                                 unsigned wanted, unsigned unwanted)
{
    struct output *parcel = outbox_begin(txn, message, text_format("%lld", (long long)number));
    struct audience audience = {0};
    struct table_cursor cursor = table_start(&txn->subscribers);
    /* Those who need a short return path go alone, so they come last and split no batch. */
    size_t room =
        verp_room(slice_of(list_address(txn->list, text_format("return-%lld", (long long)number))));
    size_t mark = pool_mark();
    stralloc loners = {0};
    for (struct subscriber one; subscriber_next(&cursor, &one); pool_release(mark)) {
        audience.digest_readers +=
            (one.flags & (FLAG_DIGEST | FLAG_NOMAIL | FLAG_BOUNCING)) == FLAG_DIGEST;
        if ((one.flags & (wanted | unwanted)) != wanted)
            continue;
        audience.reached++;
        if (one.address.len > room)
            text_add_item(&loners, one.address);
        else
            outbox_add_recipient(parcel, one.address);
    }
    for (size_t i = 0; i < loners.len / sizeof(struct slice); i++)
        outbox_add_recipient(parcel, ((const struct slice *)loners.s)[i]);
    stralloc_free(&loners);
    outbox_end(parcel);
    return audience;
}

struct transport outbox_transport(const struct list *list)
{
    return transport_choose(config_get(list, "mail.transport"), list->dir);
}

/* Takes a parcel off *rest, with only the recipients who are still waiting. */
static bool next_parcel(struct slice *rest, struct parcel *parcel)
{
    if (!slice_netstring(rest, &parcel->sender) || !slice_netstring(rest, &parcel->message))
        return false;
    parcel->verp = slice_first(parcel->sender) == 'V';
    parcel->sender = slice_from(parcel->sender, 1);
    const char *waiting = rest->s;
    while (slice_first(*rest) == 'T' || slice_first(*rest) == 'D')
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
