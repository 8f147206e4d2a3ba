/* Deciding on a post, and distributing it. */

#ifndef LL_ACTIONS_POST_H
#define LL_ACTIONS_POST_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

struct ruling post_judge(const struct list *list, const struct actor *author,
                         const struct message *message);

/* Queues a post from outgoing_prepare, archives it and keeps it for the digest. */
void post_distribute(struct list *list, struct slice post);

#endif
