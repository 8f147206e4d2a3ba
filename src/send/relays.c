/* What the QMQP and SMTP pools share. */

#include "send/relays.h"

#include <stdio.h>
#include <sys/socket.h>

#include <skalibs/random.h>

#include "base/net.h"
#include "base/text.h"
#include "base/utf8.h"

enum { CONNECT_SECONDS = 10 };

void relays_read(struct relays *relays, const char *names)
{
    for (struct slice rest = slice_of(names); rest.len && relays->count < MOST_RELAYS;) {
        struct relay *relay = &relays->relay[relays->count++];
        struct slice name = slice_cut(&rest, ',');
        snprintf(relay->name, sizeof relay->name, "%.*s", SLICE_ARG(name));
    }
    relays->turn = random_uint32(MOST_RELAYS * MOST_RELAYS);
}

int relays_connect(struct relay *relay, const char *usual_port)
{
    const char *host;
    const char *port = usual_port;
    const char *problem;
    net_split(slice_of(relay->name), &host, &port);
    int fd = net_connect(host, port, SOCK_STREAM, net_deadline(CONNECT_SECONDS), &problem);
    if (fd < 0) {
        relay->is_down = true;
        relays_note(relay, problem);
    }
    return fd;
}

void relays_note(struct relay *relay, const char *problem)
{
    snprintf(relay->problem, sizeof relay->problem, "%s", problem);
}

bool relays_are_down(const struct relays *relays)
{
    for (size_t i = 0; i < relays->count; i++)
        if (!relays->relay[i].is_down)
            return false;
    return true;
}

const char *relays_problems(const struct relays *relays)
{
    stralloc all = {0};
    for (const struct relay *relay = relays->relay; relay < relays->relay + relays->count; relay++)
        if (*relay->problem)
            text_add_format(&all, "%s%s: %s", all.len ? "; " : "", relay->name, relay->problem);
    return utf8_one_line(text_keep(&all));
}
