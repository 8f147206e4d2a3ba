/* How a list is doing, for its administrators. */

#ifndef LL_ACTIONS_OVERVIEW_H
#define LL_ACTIONS_OVERVIEW_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

/* Lines of prose: members, held mail, the outbox, and the week's bounces and rejections. */
struct outcome overview_get(struct list *list, const struct actor *actor, struct slice *lines);

#endif
