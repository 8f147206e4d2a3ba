/* Carrying out what the moderators decide. */

#ifndef LL_ACTIONS_MODERATION_H
#define LL_ACTIONS_MODERATION_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

enum decision { DECISION_NONE, DECISION_APPROVE, DECISION_REJECT, DECISION_DISCARD };

enum { LONGEST_REASON = 2000 }; /* in columns */

/* The word in any case, also in the past tense; and the plain word. */
enum decision decision_named(struct slice word);
const char *decision_name(enum decision decision);

/*
 * Decides on what is held under this id; the detail of the outcome is its author. They hear of a
 * rejection, and of its reason unless that is "". What is approved is only released: after the
 * commit, moderation_resume must go on with it.
 */
struct outcome moderation_decide(struct list *list, const struct actor *actor, const char *id,
                                 enum decision decision, const char *reason);

/* Discards all mail from people who are not subscribed, but no request to join. */
struct outcome moderation_discard_strangers(struct list *list, const struct actor *actor);

/* For what was approved for the list's "cause". Returns false if some of that is deferred. */
bool moderation_resume(struct list *list);

#endif
