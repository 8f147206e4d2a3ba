/* Passing a message on to the people behind the list. */

#ifndef LL_ACTIONS_OWNER_H
#define LL_ACTIONS_OWNER_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

/* Whether it may go to them now. Spam, and what comes in a flood, waits for the moderators. */
bool owner_has_patience(struct list *list, const struct actor *author);

/* The message as it is passed on. This needs no lock. */
struct slice owner_prepare(const struct list *list, const struct message *message);

/* They are list.owneraddress, or if that is unset the administrators. */
struct outcome owner_forward(struct list *list, const struct actor *author, struct slice prepared);

#endif
