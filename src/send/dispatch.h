/* Handing what is in the outbox to the MTA. That happens after the commit, without the lock. */

#ifndef LL_SEND_DISPATCH_H
#define LL_SEND_DISPATCH_H

#include "list/list.h"
#include "send/transport.h"

struct transport dispatch_transport(const struct list *list);

/*
 * Sends all that waits, the last transaction's mail first. Returns false, after a warning, if the
 * MTA cannot take mail now.
 */
bool dispatch_all(struct list *list);

#endif
