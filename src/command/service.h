/* Granting members' wishes, and answering in sentences. */

#ifndef LL_COMMAND_SERVICE_H
#define LL_COMMAND_SERVICE_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "command/wish.h"
#include "list/list.h"
#include "notice/notice.h"

struct service {
    struct list *list;
    const struct actor *actor;
    const struct wish *wishes;

    bool is_confirmed; /* the member has answered a question about these wishes */
    bool is_agreed;    /* so has the other address that they name */

    const char *method; /* of their proof */

    /* If set, it is told what came of each wish, as data. */
    void (*hear)(void *context, struct outcome outcome);
    void *context;

    /* From service_prepare. */
    struct slice password, export;
};

/* The slow part, which needs no lock. */
void service_prepare(struct service *service);

/* In the transaction. Returns the answer, which has no text if other mail says it all. */
struct notice service_run(struct service *service);

#endif
