/* Mail that the MTA will not take: telling the administrators, setting it aside, putting it back.
 */

#ifndef LL_ACTIONS_STUCK_H
#define LL_ACTIONS_STUCK_H

#include "base/slice.h"
#include "list/list.h"
#include "list/state.h"

/* The list's "cause" for such a notice, by which it never leads to another. */
#define STUCK_CAUSE "stuck"

/* Queues a notice of what has failed for hours, once a day at most. It needs a transaction. */
void stuck_tell(struct list *list);

bool stuck_is_too_old(const struct list *list, const char *name);

/* Moves a file that the caller has claimed out of the outbox, in a transaction of its own. */
void stuck_set_aside(struct list *list, const char *name, struct slice content);

/* Puts all such files back, for another five days, in a transaction of its own. */
void stuck_put_back(struct list *list);

/* The subject, the first recipient and how many more wait, for a file in the outbox or set aside.
 */
const char *stuck_describe(const struct list *list, enum state folder, const char *name);

#endif
