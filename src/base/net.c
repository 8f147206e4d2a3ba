/* Sockets with deadlines. */

#include "base/net.h"

#include <errno.h>
#include <netdb.h>
#include <poll.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/text.h"

int64_t net_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int64_t net_deadline(int seconds)
{
    return net_now() + (int64_t)seconds * 1000;
}

void net_split(struct slice place, const char **host, const char **port)
{
    char end = slice_skip(&place, "[") ? ']' : ':';
    *host = text_string(slice_cut(&place, end));
    slice_skip(&place, ":");
    if (place.len)
        *port = text_string(place);
}

bool net_wait(int fd, short events, int64_t deadline)
{
    for (int64_t left; (left = deadline - net_now()) > 0;) {
        int ready = poll(&(struct pollfd){.fd = fd, .events = events}, 1, (int)left);
        if (ready > 0)
            return true;
        if (ready < 0 && errno != EINTR)
            return false;
    }
    errno = ETIMEDOUT;
    return false;
}

static bool connect_to(int fd, const struct addrinfo *address, int64_t deadline)
{
    if (coe(fd) < 0 || ndelay_on(fd) < 0)
        return false;
    if (!connect(fd, address->ai_addr, address->ai_addrlen))
        return true;
    int error = 0;
    socklen_t size = sizeof error;
    if (errno != EINPROGRESS || !net_wait(fd, POLLOUT, deadline) ||
        getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size))
        return false;
    errno = error;
    return !error;
}

int net_connect(const char *host, const char *port, int type, int64_t deadline,
                const char **problem)
{
    const struct addrinfo hints = {.ai_socktype = type, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found;
    int error = getaddrinfo(host, port, &hints, &found);
    if (error) {
        *problem = gai_strerror(error);
        return -1;
    }
    int fd = -1;
    for (const struct addrinfo *one = found; one && fd < 0; one = one->ai_next) {
        fd = socket(one->ai_family, type, 0);
        if (fd >= 0 && !connect_to(fd, one, deadline)) {
            fd_close(fd);
            fd = -1;
        }
    }
    *problem = strerror(errno);
    freeaddrinfo(found);
    return fd;
}

static bool is_passing(void)
{
    return errno == EAGAIN || errno == EINTR;
}

bool net_send(int fd, struct slice bytes, int64_t deadline)
{
    while (bytes.len) {
        ssize_t sent = send(fd, bytes.s, bytes.len, MSG_NOSIGNAL);
        if (sent >= 0)
            bytes = slice_from(bytes, (size_t)sent);
        else if (!is_passing() || !net_wait(fd, POLLOUT, deadline))
            return false;
    }
    return true;
}

size_t net_receive(int fd, char *buffer, size_t size, int64_t deadline)
{
    while (net_wait(fd, POLLIN, deadline)) {
        ssize_t got = recv(fd, buffer, size, 0);
        if (got > 0)
            return (size_t)got;
        if (!got)
            errno = ECONNRESET;
        if (!is_passing())
            break;
    }
    return 0;
}

const char *net_own_name(void)
{
    char name[256] = "";
    if (gethostname(name, sizeof name - 1) || !slice_all(slice_of(name), LETTERS DIGITS ".-"))
        return "localhost";
    return text_format("%s", name);
}

void net_sleep(int64_t deadline)
{
    net_wait(-1, 0, deadline);
}
