/* A member's other addresses: a new one for their row, and aliases. member.h checks who may. */

#ifndef LL_ACTIONS_MOVING_H
#define LL_ACTIONS_MOVING_H

#include "actions/actor.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "list/list.h"
#include "list/subscriber.h"

/* Whether the options' new address or alias is fit to be that, as far as the asker may know. */
struct outcome moving_check_form(struct list *list, const struct options *options);

/* And whether it is free. This changes nothing; the others cannot fail after it. */
struct outcome moving_check(struct list *list, const struct actor *actor,
                            const struct options *options, const struct subscriber *member);

/* Notes a move for the history, where several of one member are one. */
void moving_note(struct list *list, struct slice old, struct slice new);

/* The key that the member with this one had when the transaction began. */
struct slice moving_first_key(const struct list *list, struct slice key);

/* These say whether they have changed anything. Moving gives the member the new address. */
bool moving_change_aliases(struct list *list, const struct options *options,
                           const struct subscriber *member);
bool moving_move(struct list *list, const struct actor *actor, const struct options *options,
                 struct subscriber *member);

#endif
