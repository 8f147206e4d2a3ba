/* A post as the list sends it out. Unless a parameter asks for more, fields are only added. */

#ifndef LL_ACTIONS_OUTGOING_H
#define LL_ACTIONS_OUTGOING_H

#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

/* "is_altered" says that it is no longer as its author sent it. This may wait for the DNS. */
struct slice outgoing_prepare(const struct list *list, const struct message *message,
                              bool is_altered);

#endif
