/* For undo.h: taking back the change of a setting, a text or a rule. */

#ifndef LL_ACTIONS_REVERT_H
#define LL_ACTIONS_REVERT_H

#include "actions/member.h"
#include "actions/outcome.h"
#include "list/history.h"

/* Also says what that is, as the command that would do it. */
struct outcome revert_file(struct batch *batch, struct change change, const char **what);

#endif
