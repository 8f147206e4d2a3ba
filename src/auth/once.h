/*
 * Proofs that are good only once, such as signatures. A plugin names each in a "once" field of its
 * answer: the time when the proof was made, and a name for it.
 */

#ifndef LL_AUTH_ONCE_H
#define LL_AUTH_ONCE_H

#include <time.h>

#include "base/slice.h"
#include "list/list.h"

/* Why the proofs in an answer are no good any more, as a phrase and its detail; or NULL. */
const char *once_objection(struct list *list, struct slice answer);

void once_spend(struct list *list, struct slice answer);

/* Forgets the proofs that were made and spent more than so long ago. They stay refused. */
void once_expire(struct list *list, time_t life);

#endif
