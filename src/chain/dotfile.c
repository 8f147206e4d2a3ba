/* The lines of a dot-file: programs, Maildirs, mbox files and forwarding. See dot-qmail(5). */

#include "chain/dotfile.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/text.h"
#include "mail/mbox.h"
#include "send/handover.h"
#include "send/parcel.h"
#include "send/transport.h"

enum fate dotfile_fate(int status)
{
    static const int permanent[] = {64, 65, 70, 76, 77, 78, 100, 112};
    for (size_t i = 0; i < COUNT(permanent); i++)
        if (status == permanent[i])
            return FATE_BOUNCED;
    return !status || status == EXIT_STOP ? FATE_DELIVERED : FATE_DEFERRED;
}

static int run_command(struct slice command, const struct delivery *delivery, struct slice message)
{
    const char *argv[] = {"/bin/sh", "-c", text_string(command), NULL};
    return process_run(argv, delivery_environment(delivery), message);
}

/* The MTA keeps the message until all have it, so here every failure is one for now. */
static int hand_over(struct transport transport, struct slice recipients,
                     const struct delivery *delivery, struct slice message)
{
    struct parcel parcel = {message, slice_of(text_or_empty(delivery->sender)),
                            .recipients = recipients};
    int status = 0;
    while (recipients.len && !status) {
        size_t count;
        parcel.recipients = recipients;
        parcel.recipients = transport_batch(&transport, &parcel, SIZE_MAX, &count);
        recipients = slice_from(recipients, parcel.recipients.len);
        struct handover handover = transport_send(&transport, parcel);
        for (size_t i = 0; handover.each && i < count; i++)
            if (handover.each[i].sent != SENT)
                handover = handover.each[i];
        if (handover.sent != SENT) {
            complain("%s", handover.problem);
            status = EXIT_TEMPORARY;
        }
    }
    transport_close(&transport);
    return status;
}

static struct slice with_trace(const struct delivery *delivery, struct slice message)
{
    stralloc traced = {0};
    text_add_string(&traced, delivery->delivered_to_line);
    text_add(&traced, message);
    return text_keep(&traced);
}

static int to_maildir(const struct list *list, struct slice path, const struct delivery *delivery,
                      struct slice message)
{
    struct slice recipient = parcel_recipient(slice_of(text_or_empty(delivery->recipient)));
    struct transport maildir =
        transport_choose(text_format("maildir:%.*s", SLICE_ARG(path)), list->dir);
    return hand_over(maildir, recipient, delivery, message);
}

static int to_mbox(const char *path, const struct delivery *delivery, struct slice message)
{
    stralloc entry = {0};
    text_add_format(&entry, "%s%s", delivery->from_line, delivery->return_path_line);
    mbox_add_lines(&entry, with_trace(delivery, message));
    struct slice bytes = text_keep(&entry);
    int fd = file_open(path, O_WRONLY | O_APPEND | O_CREAT);
    off_t size = flock(fd, LOCK_EX) ? -1 : lseek(fd, 0, SEEK_END);
    if (size < 0)
        die_system("cannot lock %s", path);
    if (allwrite(fd, bytes.s, bytes.len) < bytes.len || fsync(fd))
        die_system("cannot write %s%s", path,
                   ftruncate(fd, size) ? ", which is left with half a message" : "");
    fd_close(fd);
    return 0;
}

enum fate dotfile_run(struct list *list, struct slice text, const struct delivery *delivery,
                      struct slice message)
{
    stralloc forwards = {0};
    int status = 0;
    for (struct slice line; !status && slice_line(&text, &line);) {
        line = slice_trim_end(line, " \t");
        if (!line.len || *line.s == '#' || *line.s == '+')
            continue;
        if (slice_skip(&line, "|")) {
            status = run_command(line, delivery, message);
        } else if (char_in(*line.s, "./") && slice_last(line) == '/') {
            status = to_maildir(list, line, delivery, message);
        } else if (char_in(*line.s, "./")) {
            status = to_mbox(text_string(line), delivery, message);
        } else {
            slice_skip(&line, "&");
            text_add(&forwards, parcel_recipient(line));
        }
    }
    struct slice recipients = text_keep(&forwards);
    if (dotfile_fate(status) == FATE_DELIVERED && recipients.len)
        status = hand_over(transport_of(list), recipients, delivery, with_trace(delivery, message));
    return dotfile_fate(status);
}
