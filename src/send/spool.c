/* Reading an outbox file, and noting progress in it. */

#include "send/spool.h"

#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"

bool spool_claim(struct spool *spool, struct store *store, const char *path)
{
    *spool = (struct spool){store, path, .fd = file_claim(path)};
    if (spool->fd >= 0)
        spool->bytes = file_map(spool->fd, path);
    return spool->fd >= 0;
}

void spool_release(struct spool *spool)
{
    file_unmap(spool->bytes);
    fd_close(spool->fd);
}

bool spool_next_parcel(struct slice *rest, struct parcel *parcel)
{
    if (!slice_netstring(rest, &parcel->sender) || !slice_netstring(rest, &parcel->message))
        return false;
    parcel->personal = NULL;
    parcel->verp = slice_first(parcel->sender) != PARCEL_FIXED;
    parcel->sender = slice_from(parcel->sender, 1);

    const char *first = rest->s;
    for (char mark; (mark = slice_first(*rest)) == MARK_WAITING || mark == MARK_DONE ||
                    mark == MARK_ALL_DONE;) {
        slice_cut(rest, '\0');
        if (mark == MARK_ALL_DONE)
            first = rest->s;
    }
    parcel->recipients = slice_between(first, rest->s);
    bool whole = rest->len && !*rest->s;
    *rest = slice_from(*rest, 1);
    return whole;
}

bool spool_skip_done(struct slice *recipients)
{
    while (recipients->len && *recipients->s != MARK_WAITING)
        slice_cut(recipients, '\0');
    return recipients->len;
}

static void overwrite(struct spool *spool, const char *at, struct slice bytes)
{
    spool->has_unsynced_marks = true;
    if (pwrite(spool->fd, bytes.s, bytes.len, at - spool->bytes.s) != (ssize_t)bytes.len)
        die_system("cannot write %s", spool->path);
}

void spool_sync(struct spool *spool)
{
    if (spool->has_unsynced_marks)
        file_sync(spool->fd, spool->path);
    spool->has_unsynced_marks = false;
}

/* Under the lock, for the reason given at store_remove. */
void spool_mark(struct spool *spool, const struct slice *addresses, size_t count, char mark)
{
    store_lock(spool->store, LIMIT_LOCK_SECONDS);
    for (size_t i = 0; i < count; i++)
        overwrite(spool, addresses[i].s - 1, (struct slice){&mark, 1});
    store_unlock(spool->store);
}

void spool_settle(struct spool *spool)
{
    spool_sync(spool); /* or an erased message could be sent after a power cut */
    store_lock(spool->store, LIMIT_LOCK_SECONDS);
    struct parcel parcel;
    size_t mark = pool_mark();
    for (struct slice rest = spool->bytes; spool_next_parcel(&rest, &parcel); pool_release(mark))
        if (!spool_skip_done(&parcel.recipients) && slice_first(parcel.message))
            overwrite(spool, parcel.message.s,
                      (struct slice){pool_alloc(parcel.message.len), parcel.message.len});
    store_unlock(spool->store);
    spool_sync(spool);
}

size_t spool_waiting(struct slice bytes)
{
    size_t count = 0;
    for (struct parcel parcel; spool_next_parcel(&bytes, &parcel);)
        for (struct slice address; spool_skip_done(&parcel.recipients); count++)
            parcel_next_recipient(&parcel.recipients, &address);
    return count;
}

void spool_strike(struct spool *spool, struct slice address)
{
    char *blank = pool_alloc(address.len);
    memset(blank, MARK_DONE, address.len);
    if (address.s[-1] == MARK_WAITING) {
        spool_mark(spool, &address, 1, MARK_DONE);
        spool_sync(spool);
    }
    overwrite(spool, address.s, (struct slice){blank, address.len});
}
