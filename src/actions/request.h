/* People who ask to join or to leave. member_apply does it, once the ruling is to proceed. */

#ifndef LL_ACTIONS_REQUEST_H
#define LL_ACTIONS_REQUEST_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "list/list.h"
#include "list/rules.h"

struct ruling request_judge_join(const struct list *list, const struct actor *actor,
                                 struct rule_verdict rules, bool is_approved);
struct ruling request_judge_leave(const struct list *list, const struct actor *actor);

#endif
