/* Posts and requests that wait for a moderator's decision. */

#ifndef LL_ACTIONS_MODERATION_H
#define LL_ACTIONS_MODERATION_H

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "list/list.h"

/* Holds a "post" or a "join", asks the moderators, and tells the author. */
struct outcome moderation_submit(struct list *list, const struct actor *author,
                                 const struct pending *pending, const char *what);

enum decision { DECISION_NONE, DECISION_APPROVE, DECISION_REJECT, DECISION_DISCARD };

/*
 * Decides on what is held under this token. The author hears of a rejection, and of its reason
 * unless that is "". What is approved is released for hold_resume.
 */
struct outcome moderation_decide(struct list *list, const struct actor *actor, const char *token,
                                 enum decision decision, const char *reason, struct held *held);

#endif
