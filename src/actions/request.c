/* What a request to join or leave still needs. */

#include "actions/request.h"

#include "list/config.h"
#include "list/method.h"
#include "list/rule.h"

struct ruling request_judge_join(const struct list *list, const struct actor *actor,
                                 struct rule_verdict rules, bool is_approved)
{
    if (rules.action == RULE_BAN || (rules.action == RULE_DISCARD && !is_approved))
        return ruling_discard(rules);
    if (actor->is_subscribed)
        return (struct ruling){COURSE_REFUSE, outcome_refused("join-already", actor->address)};
    if (is_approved)
        return (struct ruling){.course = COURSE_PROCEED};

    if (rules.action == RULE_REJECT)
        return (struct ruling){COURSE_REFUSE, outcome_refused("against-a-rule", "")};
    if (config_is(list, "subscribe.policy", "closed"))
        return (struct ruling){COURSE_REFUSE, outcome_refused("join-closed", "")};
    if (outcome_failed(actor_may(list, actor, DEED_JOIN, actor->address)))
        return (struct ruling){.course = COURSE_CONFIRM};
    if (rules.action == RULE_HOLD || config_is(list, "subscribe.policy", "moderated"))
        return (struct ruling){.course = COURSE_MODERATE};
    return (struct ruling){.course = COURSE_PROCEED};
}

struct ruling request_judge_leave(const struct list *list, const struct actor *actor)
{
    if (!actor->is_subscribed)
        return (struct ruling){COURSE_REFUSE, outcome_refused("leave-unknown", actor->address)};
    if (!outcome_failed(actor_may(list, actor, DEED_LEAVE, actor->address)))
        return (struct ruling){.course = COURSE_PROCEED};

    /* Nobody is asked a question whose answer would not be enough. */
    struct actor confirmed = *actor;
    confirmed.level = LEVEL_COOKIE;
    struct outcome then = actor_may(list, &confirmed, DEED_LEAVE, actor->address);
    return (struct ruling){outcome_failed(then) ? COURSE_REFUSE : COURSE_CONFIRM, then};
}
