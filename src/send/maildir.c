/* The maildir: transport. Each recipient's copy is a file that starts with its envelope. */

#include "send/maildir.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>
#include <skalibs/posixplz.h>

#include "base/directory.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"

/* Names sort in the order in which they were made. */
const char *maildir_name(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return text_format("%lld.M%06ldR%s.lancelot", (long long)now.tv_sec, now.tv_nsec / 1000,
                       token_random());
}

static bool sync_and_close(int fd)
{
    bool synced = fd >= 0 && !fsync(fd);
    if (fd >= 0)
        fd_close(fd);
    return synced;
}

static bool make_directory(const char *path)
{
    if (!access(path, F_OK))
        return true;
    return errno == ENOENT && make_directory(path_parent(path)) &&
           (!mkdir(path, 0700) || errno == EEXIST) && sync_and_close(openc_read(path_parent(path)));
}

static bool write_file(const char *path, struct slice envelope, struct slice message)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0)
        return false;
    if (allwrite(fd, envelope.s, envelope.len) == envelope.len &&
        allwrite(fd, message.s, message.len) == message.len)
        return sync_and_close(fd);
    fd_close(fd);
    return false;
}

struct handover maildir_send(const char *dir, void **state, const struct parcel *batch)
{
    (void)state;
    const char *name = maildir_name();
    const char *draft = text_format("%s/tmp/%s", dir, name);
    const char *new = text_format("%s/new", dir);
    const char *envelope = text_format("Return-Path: <%.*s>\nDelivered-To: %s\n",
                                       SLICE_ARG(batch->sender), batch->recipients.s + 1);
    bool is_there = make_directory(path_parent(draft)) && make_directory(new) &&
                    make_directory(text_format("%s/cur", dir));
    if (is_there && write_file(draft, slice_of(envelope), batch->message) &&
        !rename(draft, text_format("%s/%s", new, name)) && sync_and_close(openc_read(new)))
        return (struct handover){.sent = SENT};

    /* A full disk may still have room for a smaller mail. */
    enum sent sent = errno == ENOSPC || errno == EFBIG ? SENT_TOO_LARGE : SENT_DOWN;
    const char *problem = text_format("cannot deliver to %s: %s", dir, strerror(errno));
    unlink_void(draft);
    return (struct handover){sent, .problem = problem};
}

const char *maildir_check(const char *dir)
{
    while (access(dir, F_OK) && errno == ENOENT)
        dir = path_parent(dir);
    return access(text_format("%s/.", dir), W_OK) ? text_format("cannot write in %s", dir) : NULL;
}
