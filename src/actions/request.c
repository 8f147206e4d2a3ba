/* What a request to join or leave still needs. */

#include "actions/request.h"

#include "list/config.h"

struct ruling request_judge_join(const struct list *list, const struct actor *actor,
                                 bool is_approved)
{
    if (actor->is_subscribed)
        return (struct ruling){COURSE_REFUSE, outcome_refused("join-already", actor->address)};
    if (!is_approved && config_is(list, "subscribe.policy", "closed"))
        return (struct ruling){COURSE_REFUSE, outcome_refused("join-closed", "")};
    if (outcome_failed(actor_may(list, actor, DEED_JOIN, actor->address)))
        return (struct ruling){.course = COURSE_CONFIRM};
    if (!is_approved && config_is(list, "subscribe.policy", "moderated"))
        return (struct ruling){.course = COURSE_MODERATE};
    return (struct ruling){.course = COURSE_PROCEED};
}

struct ruling request_judge_leave(const struct list *list, const struct actor *actor)
{
    if (!actor->is_subscribed)
        return (struct ruling){COURSE_REFUSE, outcome_refused("leave-unknown", actor->address)};
    if (outcome_failed(actor_may(list, actor, DEED_LEAVE, actor->address)))
        return (struct ruling){.course = COURSE_CONFIRM};
    return (struct ruling){.course = COURSE_PROCEED};
}
