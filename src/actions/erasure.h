/*
 * Forgetting a person. That has two halves, since the log cannot be added to and rewritten in one
 * transaction: the first takes them off the list and leaves an order, and the second follows that.
 */

#ifndef LL_ACTIONS_ERASURE_H
#define LL_ACTIONS_ERASURE_H

#include "actions/member.h"
#include "actions/outcome.h"
#include "list/list.h"

/* They need not be subscribed. A ban stays, and so does the mark of the flag M. */
struct outcome erasure_order(struct batch *batch, const char *address);

/* After the commit, in a transaction of its own: carries out all orders that are waiting. */
void erasure_finish(struct list *list);

#endif
