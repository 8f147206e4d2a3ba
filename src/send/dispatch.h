/* Handing an outbox file to the MTA, so that no mail and no recipient holds up another. */

#ifndef LL_SEND_DISPATCH_H
#define LL_SEND_DISPATCH_H

#include "base/slice.h"
#include "list/list.h"
#include "send/spool.h"
#include "send/transport.h"

/* A recipient whom the MTA will never take. They are still marked as waiting. */
struct refusal {
    struct slice sender, address; /* in the file */
    char words[300];
};

struct dispatch {
    struct list *list;
    struct transport *transport;
    struct spool *spool;
    int64_t deadline; /* as in net.h: no batch is begun after it */
    bool is_retry;
    bool had_stalled; /* at the last try */

    /* The results. */
    bool has_sent;
    bool has_failed; /* someone still waits, and the problem says why */
    bool is_down;
    bool has_stalled;
    bool is_damaged;
    bool is_late; /* someone has not been tried */
    char problem[1000];
    stralloc refusals; /* each a struct refusal */
};

void dispatch_run(struct dispatch *dispatch);

#endif
