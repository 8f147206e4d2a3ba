/* Giving subscribers credentials, and taking them away. */

#ifndef LL_ACTIONS_ENROL_H
#define LL_ACTIONS_ENROL_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

/* Stores what a plugin has made. It replaces the credential that they had for that method. */
struct outcome enrol_grant(struct list *list, const struct actor *actor, const char *address,
                           const char *method, struct slice answer);

/* With no method, takes all. It is an error if there is none to take. */
struct outcome enrol_withdraw(struct list *list, const struct actor *actor, const char *address,
                              const char *method);

/*
 * Gives a new subscriber the credential that auth.mechanism names, and gives the secret to tell
 * them. If they will be told nothing, no secret is made.
 */
struct outcome enrol_newcomer(struct list *list, struct slice address, bool will_be_told,
                              struct slice *secret);

#endif
