/* Running qmail-queue and sendmail. */

#include "send/submit.h"

#include <errno.h>
#include <stdlib.h>
#include <sysexits.h>
#include <unistd.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>

#include "base/directory.h"
#include "base/error.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/diagnosis.h"

#define QMAIL_QUEUE "/var/qmail/bin/qmail-queue"

enum { PATIENCE_SECONDS = 5 * 60, MOST_WORDS = 500 };

/* From qmail-queue(8). With QMAIL_OWN_WORDS it explains itself on a descriptor of its own. */
enum {
    QMAIL_LONG_ADDRESS = 11,
    QMAIL_LAST_PERMANENT = 40,
    QMAIL_OWN_WORDS = 82,
    QMAIL_OLD_LONG_ADDRESS = 115,
    QMAIL_WORDS_FD = 6
};

struct run {
    const char *program;
    pid_t pid;
    int words_fd;
    int status;
    struct slice words; /* what it printed */
    struct handover failure;
};

/* The message goes in a file, not a pipe, so that our death cannot cut it short unnoticed. */
static struct run start(const char *const *argv, struct slice message, int envelope)
{
    struct run run = {argv[0], .words_fd = input_from_bytes(SLICE(""))};
    int fds[QMAIL_WORDS_FD + 1] = {
        input_from_bytes(message), envelope, run.words_fd, -1, -1, -1, run.words_fd};
    if (envelope < 0)
        fds[1] = run.words_fd;
    run.pid = process_start((struct launch){argv, fds, .fd_count = COUNT(fds)});
    if (run.pid < 0)
        run.failure = (struct handover){
            SENT_DOWN, .problem = text_format("cannot run %s: %s", argv[0], strerror(errno))};
    fd_close(fds[0]);
    return run;
}

/* One call that hangs may be a recipient's doing. After two, the MTA is taken to be down. */
static enum sent after_hanging(void **state)
{
    if (*state)
        return SENT_DOWN;
    *state = malloc(1);
    return SENT_NOT_NOW;
}

/* Returns true if the exit code is for the caller to judge; else the failure is set. */
static bool finish(struct run *run, void **state)
{
    int64_t deadline = net_deadline(PATIENCE_SECONDS);
    char *words = pool_alloc(MOST_WORDS);
    if (run->pid >= 0)
        run->status = process_wait(run->pid, PATIENCE_SECONDS);
    ssize_t got = pread(run->words_fd, words, MOST_WORDS, 0);
    fd_close(run->words_fd);
    if (run->pid < 0)
        return false;

    run->words = slice_trim((struct slice){words, got > 0 ? (size_t)got : 0});
    run->failure.sent = SENT_NOT_NOW;
    run->failure.problem =
        text_format("%s failed with %s", run->program, process_describe(run->status));
    if (run->words.len)
        run->failure.problem =
            text_format("%s: %s", run->failure.problem, utf8_one_line(run->words));
    if (!run->status || net_now() < deadline)
        return true;
    run->failure.sent = after_hanging(state);
    run->failure.has_stalled = true;
    return false;
}

/* The program's path is not the MTA's words, and may spell anything. */
static struct handover refusal(const struct run *run, enum sent by_code)
{
    enum sent sent = handover_refusal(by_code, text_string(run->words)).sent;
    return (struct handover){sent, .problem = run->failure.problem};
}

/* A program that takes the mail without reading its envelope has still taken it. */
static bool write_envelope(int fd, const struct parcel *batch)
{
    const char *from = text_format("F%s", parcel_qmail_sender(batch));
    const struct slice pieces[] = {{from, strlen(from) + 1}, batch->recipients, {"", 1}};
    for (size_t i = 0; i < COUNT(pieces); i++)
        if (allwrite(fd, pieces[i].s, pieces[i].len) < pieces[i].len)
            return errno == EPIPE;
    return true;
}

struct handover submit_to_qmail(const char *program, void **state, const struct parcel *batch)
{
    int envelope[2];
    if (pipecoe(envelope) < 0)
        die_system("cannot make a pipe");
    struct run run = start((const char *[]){program, NULL}, batch->message, envelope[0]);
    fd_close(envelope[0]);
    bool written = write_envelope(envelope[1], batch);
    fd_close(envelope[1]);
    if (!finish(&run, state))
        return run.failure;

    if (!run.status && written)
        return (struct handover){.sent = SENT};
    if (run.status == QMAIL_LONG_ADDRESS || run.status == QMAIL_OLD_LONG_ADDRESS)
        return refusal(&run, SENT_NO_ADDRESS);
    if (run.status > QMAIL_LONG_ADDRESS && run.status <= QMAIL_LAST_PERMANENT)
        return refusal(&run, SENT_REFUSED);
    if (run.status == QMAIL_OWN_WORDS && slice_skip(&run.words, "D"))
        return refusal(&run, SENT_REFUSED);
    return run.failure;
}

static const char *const *sendmail_command(const char *program, const struct parcel *batch)
{
    stralloc argv = {0};
    const char *start[] = {program, "-i"};
    const char *verp[] = {"-XV-="};
    const char *sender[] = {"-f", text_string(batch->sender), "--"};
    text_add_item(&argv, start);
    if (batch->verp)
        text_add_item(&argv, verp);
    text_add_item(&argv, sender);
    for (struct slice rest = batch->recipients, address; parcel_next_recipient(&rest, &address);)
        text_add_item(&argv, address.s);
    return text_keep_array(&argv, sizeof(char *));
}

/* Most codes say nothing: Exim gives 1 for a bad address, and OpenSMTPD 70 for every refusal. */
static struct handover run_sendmail(const char *program, void **state, const struct parcel *batch,
                                    enum sent temporary)
{
    struct run run = start(sendmail_command(program, batch), batch->message, -1);
    if (!finish(&run, state))
        return run.failure;
    switch (run.status) {
    case EX_OK:
        return (struct handover){.sent = SENT};
    case EX_NOUSER:
    case EX_NOHOST:
        return refusal(&run, SENT_NO_ADDRESS);
    case EX_DATAERR:
        return refusal(&run, SENT_REFUSED);
    case EX_TEMPFAIL:
        run.failure.sent = temporary;
        break;
    default:
        break;
    }
    if (diagnose(run.words) == CAUSE_SIZE)
        run.failure.sent = SENT_TOO_LARGE;
    return run.failure;
}

/* Postfix's sendmail does not look at the recipients. */
struct handover submit_to_postfix(const char *program, void **state, const struct parcel *batch)
{
    return run_sendmail(program, state, batch, SENT_BUSY);
}

struct handover submit_to_sendmail(const char *program, void **state, const struct parcel *batch)
{
    return run_sendmail(program, state, batch, SENT_NOT_NOW);
}

const char *submit_usual_qmail(void)
{
    return *process_variable("QMAILQUEUE") ? process_variable("QMAILQUEUE") : QMAIL_QUEUE;
}

const char *submit_usual_sendmail(void)
{
    const char *places[] = {"/usr/sbin/sendmail", "/usr/lib/sendmail", process_find("sendmail")};
    for (size_t i = 0; i < COUNT(places); i++)
        if (places[i] && !access(places[i], X_OK))
            return places[i];
    return places[0];
}

const char *submit_detect(void)
{
    if (*process_variable("QMAILQUEUE") || !access(QMAIL_QUEUE, F_OK))
        return "qmail";
    const char *postdrop = text_format("%s/postdrop", path_parent(submit_usual_sendmail()));
    return access(postdrop, F_OK) ? "sendmail" : "postfix";
}
