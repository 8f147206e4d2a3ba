/* The table of transports, and the transports that run a program. */

#include "send/transport.h"

#include <errno.h>
#include <signal.h>
#include <sysexits.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/slice.h"
#include "base/text.h"
#include "send/maildir.h"
#include "send/qmqp.h"

enum { PATIENCE_SECONDS = 20 * 60 };

#define QMAIL_QUEUE "/var/qmail/bin/qmail-queue"

/* The message goes in a file, not a pipe, so that our death cannot cut it short unnoticed. */
static pid_t start(struct transport *transport, const char *const *argv, struct slice message,
                   int second)
{
    int fds[] = {input_from_bytes(message), second};
    pid_t pid = process_start((struct launch){.argv = argv, .fds = fds, .fd_count = 2});
    if (pid < 0)
        transport->problem = text_format("cannot run %s: %s", argv[0], strerror(errno));
    fd_close(fds[0]);
    return pid;
}

static int finish(struct transport *transport, pid_t pid)
{
    if (pid < 0)
        return -1;
    int status = process_wait(pid, PATIENCE_SECONDS);
    transport->problem =
        text_format("%s failed with %s", transport->argument, process_describe(status));
    return status;
}

static enum sent qmail_send(struct transport *transport, const struct parcel *parcel)
{
    int envelope[2];
    if (pipecoe(envelope) < 0)
        die_system("cannot make a pipe");
    pid_t pid =
        start(transport, (const char *[]){transport->argument, NULL}, parcel->message, envelope[0]);
    fd_close(envelope[0]);
    const char *from = text_format("F%s", parcel_qmail_sender(parcel));
    const struct slice pieces[] = {{from, strlen(from) + 1}, parcel->recipients, {"", 1}};
    /* A program that takes the mail without reading its envelope has still taken it. */
    bool failed = false;
    for (size_t i = 0; i < COUNT(pieces) && !failed; i++)
        failed = allwrite(envelope[1], pieces[i].s, pieces[i].len) < pieces[i].len;
    failed = failed && errno != EPIPE;
    fd_close(envelope[1]);
    int status = finish(transport, pid);
    if (!status && !failed)
        return SENT;
    return (status >= 11 && status <= 40) || status == 115 ? SENT_NEVER : SENT_NOT_NOW;
}

static enum sent sendmail_send(struct transport *transport, const struct parcel *parcel)
{
    const char *options[] = {transport->argument,         "-i", "-XV-=", "-f",
                             text_string(parcel->sender), "--"};
    stralloc argv = {0};
    for (size_t i = 0; i < COUNT(options); i++)
        if (parcel->verp || i != 2)
            text_add_item(&argv, options[i]);
    for (struct slice rest = parcel->recipients, address; parcel_next_recipient(&rest, &address);)
        text_add_item(&argv, address.s);

    int status = finish(
        transport, start(transport, text_keep_array(&argv, sizeof(char *)), parcel->message, 2));
    if (!status)
        return SENT;
    return status == EX_DATAERR || status == EX_NOUSER || status == EX_NOHOST ? SENT_NEVER
                                                                              : SENT_NOT_NOW;
}

static const char *usual_qmail(void)
{
    return *process_variable("QMAILQUEUE") ? process_variable("QMAILQUEUE") : QMAIL_QUEUE;
}

static const char *usual_sendmail(void)
{
    const char *places[] = {"/usr/sbin/sendmail", "/usr/lib/sendmail", process_find("sendmail")};
    for (size_t i = 0; i < COUNT(places); i++)
        if (places[i] && !access(places[i], X_OK))
            return places[i];
    return places[0];
}

static const struct transport_kind {
    const char *name;
    size_t batch; /* recipients in one call; above 1, the MTA makes the VERP addresses */
    enum sent (*send)(struct transport *, const struct parcel *);
    const char *(*program)(void);
} kinds[] = {
    {"qmail", SIZE_MAX, qmail_send, usual_qmail},
    {"postfix", 1000, sendmail_send, usual_sendmail},
    {"sendmail", 1, sendmail_send, usual_sendmail},
    {"qmqp", 1000, qmqp_send, NULL},
    {"maildir", 1, maildir_send, NULL},
};

static const char *detect(void)
{
    if (*process_variable("QMAILQUEUE") || !access(QMAIL_QUEUE, F_OK))
        return "qmail";
    return access(text_format("%s/postdrop", path_parent(usual_sendmail())), F_OK) ? "sendmail"
                                                                                   : "postfix";
}

struct transport transport_choose(const char *setting, const char *base)
{
    struct slice argument = slice_of(strcmp(setting, "auto") ? setting : detect());
    struct slice name = slice_cut(&argument, ':');
    for (const struct transport_kind *kind = kinds; kind < kinds + COUNT(kinds); kind++) {
        if (!slice_is_nocase(name, kind->name))
            continue;
        if (kind->send == maildir_send && slice_first(argument) != '/')
            argument = slice_of(text_format("%s/%s", base, argument.s));
        return (struct transport){
            kind, argument.len || !kind->program ? argument.s : kind->program(), NULL};
    }
    die(EXIT_TEMPORARY, "%s: no such transport", setting);
}

const char *transport_check(const struct transport *transport)
{
    const char *path = transport->argument;
    if (transport->kind->program && !process_can_run(path))
        return text_format("cannot run %s", path);
    if (transport->kind->send != maildir_send)
        return NULL;
    while (access(path, F_OK) && errno == ENOENT)
        path = path_parent(path);
    return access(text_format("%s/.", path), W_OK) ? text_format("cannot write in %s", path) : NULL;
}

enum sent transport_send(struct transport *transport, struct parcel *parcel)
{
    struct parcel batch = parcel_batch(parcel, transport->kind->batch);
    signal(SIGPIPE, SIG_IGN);
    enum sent sent = transport->kind->send(transport, &batch);
    if (sent == SENT)
        parcel->recipients = slice_from(parcel->recipients, batch.recipients.len);
    return sent;
}
