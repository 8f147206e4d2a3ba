/* For undo.h: taking back the change of a setting, a text, a rule, an alias or a pause. */

#ifndef LL_ACTIONS_REVERT_H
#define LL_ACTIONS_REVERT_H

#include "actions/member.h"
#include "actions/outcome.h"
#include "list/history.h"
#include "list/list.h"
#include "list/subscriber.h"

/* Also says what that is, as the command that would do it. */
struct outcome revert_file(struct batch *batch, struct change change, const char **what);

/*
 * Whose alias or pause a change is. Returns false if there is nothing to take back: it went with a
 * member who stays away, or came with one who has gone again.
 */
bool revert_member_of(const struct list *list, struct change change, struct subscriber *member);
struct outcome revert_extra(struct batch *batch, struct change change, const char *member,
                            const char **what);

#endif
