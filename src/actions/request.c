/* What a request to join or leave still needs. */

#include "actions/request.h"

#include "actions/confirmation.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "chain/continuation.h"
#include "chain/delivery.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/method.h"
#include "list/rule.h"
#include "mail/compose.h"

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

struct notice request_question(const struct actor *actor, enum operation operation,
                               const char **fields)
{
    /* An out-of-office reply must not cost anyone their office. */
    bool resigns = operation == UNSUBSCRIBE && actor->flags & FLAGS_OF_OFFICE;
    *fields = resigns ? NEEDS_YES : "";
    if (operation == SUBSCRIBE) /* to the bare address: the name is a stranger's text */
        return (struct notice){.text = "confirm-join", .to = {actor->address, ""}};
    return (struct notice){.text = resigns ? "confirm-resign" : "confirm-leave",
                           .to = {actor->address, actor->name},
                           .as_comments = resigns};
}

struct pending request_pending(struct list *list, struct errand errand)
{
    stralloc mail = {0};
    compose_mailbox_field(&mail, "From", errand.author);
    compose_text_field(&mail, "Subject", errand.extension);
    compose_message_id(&mail, SLICE("localhost"));
    compose_text(&mail, "text/plain", slice_of(text_format("%s\n", text_or_empty(errand.text))));

    const char *command[] = {text_format("%s/%s", program_directory(), errand.step),
                             errand.option ? errand.option : list->dir,
                             errand.option ? list->dir : NULL, NULL};
    struct delivery delivery = {errand.author.address,
                                .recipient = list_address(list, errand.extension)};
    return (struct pending){text_or_empty(errand.fields), errand.author.address, text_keep(&mail),
                            continuation_at(list, &delivery, command)};
}
