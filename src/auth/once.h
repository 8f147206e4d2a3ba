/*
 * Proofs that are good only once, such as signatures. A plugin names each in a "once" field of its
 * answer: the time when the proof was made, and a name for it.
 */

#ifndef LL_AUTH_ONCE_H
#define LL_AUTH_ONCE_H

#include <time.h>

#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

/* Why the proofs in an answer are no good any more, as a phrase and its detail; or NULL. */
const char *once_objection(struct list *list, struct slice answer);

void once_spend(struct list *list, struct slice answer);

/*
 * Names the good signatures anywhere in a message, as such an answer. Whoever gets the message
 * through us could send them on to the admin address, so they must be spent. It needs no lock.
 */
struct slice once_survey(struct list *list, const struct message *message);

/* Forgets the proofs that were made and spent more than so long ago. They stay refused. */
void once_expire(struct list *list, time_t life);

#endif
