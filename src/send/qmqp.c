/* The qmqp: transport. Batches go to the relays in turn; one that fails is not asked again. */

#include "send/qmqp.h"

#include <errno.h>
#include <netdb.h>
#include <sys/socket.h>

#include <skalibs/allreadwrite.h>
#include <skalibs/djbunix.h>
#include <skalibs/random.h>

#include "base/limit.h"
#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"

enum { CONNECT_SECONDS = 10, TALK_SECONDS = 120 };

static bool set_patience(int fd, int seconds)
{
    struct timeval limit = {.tv_sec = seconds};
    return !setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit) &&
           !setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
}

/* A relay is HOST, HOST:PORT or [IPV6]:PORT. */
static int dial(struct slice relay, const char **problem)
{
    struct slice host = slice_skip(&relay, "[") ? slice_cut(&relay, ']') : slice_cut(&relay, ':');
    slice_skip(&relay, ":");
    struct addrinfo *found, hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    int fd = -1, error = getaddrinfo(text_string(host), relay.len ? text_string(relay) : "628",
                                     &hints, &found);
    if (error) {
        *problem = gai_strerror(error);
        return -1;
    }
    for (const struct addrinfo *one = found; one && fd < 0; one = one->ai_next) {
        fd = socket(one->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
        if (fd >= 0 &&
            (!set_patience(fd, CONNECT_SECONDS) || connect(fd, one->ai_addr, one->ai_addrlen) ||
             !set_patience(fd, TALK_SECONDS))) {
            fd_close(fd);
            fd = -1;
        }
    }
    *problem = strerror(errno);
    freeaddrinfo(found);
    return fd;
}

/* One netstring, which holds the message, the sender and each recipient as netstrings. */
static bool send_request(int fd, const struct parcel *parcel)
{
    stralloc envelope = {0};
    text_add_char(&envelope, ',');
    text_add_netstring(&envelope, slice_of(parcel_qmail_sender(parcel)));
    for (struct slice rest = parcel->recipients, address; parcel_next_recipient(&rest, &address);)
        text_add_netstring(&envelope, address);
    const char *size = text_format("%zu:", parcel->message.len);
    const char *head =
        text_format("%zu:%s", strlen(size) + parcel->message.len + envelope.len, size);
    text_add_char(&envelope, ',');
    const struct slice pieces[] = {slice_of(head), parcel->message, text_keep(&envelope)};
    for (size_t i = 0; i < COUNT(pieces); i++)
        if (allwrite(fd, pieces[i].s, pieces[i].len) < pieces[i].len)
            return false;
    return true;
}

static enum sent converse(int fd, const struct parcel *parcel, const char **problem)
{
    char bytes[1024];
    struct slice answer, received = {bytes, 0};
    errno = ECONNRESET;
    bool alive = send_request(fd, parcel);
    while (alive && !slice_netstring(&received, &answer)) {
        ssize_t got = fd_read(fd, bytes + received.len, sizeof bytes - received.len);
        if ((alive = got > 0))
            received.len += (size_t)got;
    }
    *problem = alive ? utf8_one_line(slice_from(answer, 1)) : strerror(errno);
    char verdict = alive ? slice_first(answer) : 'Z';
    return verdict == 'K' ? SENT : verdict == 'D' ? SENT_NEVER : SENT_NOT_NOW;
}

static struct slice relay_at(struct slice relays, size_t n)
{
    while (n--)
        slice_cut(&relays, ',');
    return slice_cut(&relays, ',');
}

enum sent qmqp_send(struct transport *transport, const struct parcel *parcel)
{
    static struct map down;
    static size_t turn;
    struct slice relays = slice_of(transport->argument);
    size_t count = 1, refusals = 0;
    for (size_t i = 0; i < relays.len; i++)
        count += relays.s[i] == ',';
    if (!turn) /* so that lone batches are spread too */
        turn = 1 + random_uint32((uint32_t)count);

    stralloc problems = {0};
    enum sent sent = SENT_NOT_NOW;
    for (size_t tries = 0; tries < count && sent != SENT; tries++) {
        struct slice relay = relay_at(relays, turn++ % count), earlier;
        const char *problem;
        if (map_get(&down, relay, &earlier)) {
            problem = earlier.s;
        } else {
            int fd = dial(relay, &problem);
            sent = fd < 0 ? SENT_NOT_NOW : converse(fd, parcel, &problem);
            if (fd >= 0)
                fd_close(fd);
            if (sent == SENT_NOT_NOW)
                map_set(&down, relay, slice_of(problem));
            refusals += sent == SENT_NEVER;
        }
        text_add_format(&problems, "%s%.*s: %s", tries ? "; " : "", SLICE_ARG(relay), problem);
    }
    transport->problem = text_keep(&problems).s;
    return sent == SENT ? SENT : refusals == count ? SENT_NEVER : SENT_NOT_NOW;
}
