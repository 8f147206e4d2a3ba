/* Answering whoever wrote. Their address may be forged, so only so many answers go out. */

#ifndef LL_ACTIONS_TELL_H
#define LL_ACTIONS_TELL_H

#include "actions/actor.h"
#include "list/list.h"
#include "notice/notice.h"

/* Queues the notice, and says whether it did. With a strong proof there is no limit. */
bool tell_author(struct list *list, const struct actor *author, struct notice notice);

#endif
