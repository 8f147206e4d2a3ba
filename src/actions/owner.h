/* Passing a message on to the people behind the list. */

#ifndef LL_ACTIONS_OWNER_H
#define LL_ACTIONS_OWNER_H

#include "actions/outcome.h"
#include "list/list.h"
#include "mail/message.h"

/* They are list.owneraddress, or if that is unset the administrators. */
struct outcome owner_forward(struct list *list, const struct message *message);

#endif
