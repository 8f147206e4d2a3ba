/* Changing who is on the list: subscribe, unsubscribe and subchange. */

#ifndef LL_ACTIONS_MEMBER_H
#define LL_ACTIONS_MEMBER_H

#include "actions/actor.h"
#include "actions/enrol.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/map.h"
#include "list/list.h"

/* One actor's changes in one transaction. Only the first two members need to be set. */
struct batch {
    struct list *list;
    const struct actor *actor;
    struct stock stock;
    bool is_own_wish;      /* people are asking for themselves, not as administrators */
    struct map undigested; /* the keys of those who have stopped their digests */
    struct map gone;       /* the keys of those who have left, and whose aliases must go too */
    size_t admins;         /* 0 until they have been counted */
    size_t rule_bytes;     /* that changes of rules have read */
};

struct outcome member_apply(struct batch *batch, enum operation operation, struct options options,
                            struct person person);

/* Gives posts again to those whose pause has reached its date. It needs a transaction. */
void member_end_pauses(struct list *list);

/* Comes after the last change: whoever has gone over to single posts gets a last digest. */
void member_finish(struct batch *batch);

#endif
