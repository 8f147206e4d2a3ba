/* People who ask to join or to leave. member_apply does it, once the ruling is to proceed. */

#ifndef LL_ACTIONS_REQUEST_H
#define LL_ACTIONS_REQUEST_H

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "list/list.h"
#include "list/rules.h"
#include "notice/notice.h"

struct ruling request_judge_join(const struct list *list, const struct actor *actor,
                                 struct rule_verdict rules, bool is_approved);
struct ruling request_judge_leave(const struct list *list, const struct actor *actor);

/* What they are asked if the ruling is to confirm, and the fields for holding their request. */
struct notice request_question(const struct actor *actor, enum operation operation,
                               const char **fields);

/*
 * A request that came in no mail of its own, as if it had come to this extension. When it is
 * released, the step runs on it with this option, if that is not NULL.
 */
struct errand {
    struct person author;
    const char *extension, *step, *option;
    const char *text;
    const char *fields; /* as in a pending */
};

struct pending request_pending(struct list *list, struct errand errand);

#endif
