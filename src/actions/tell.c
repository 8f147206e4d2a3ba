/* The limits on answers. */

#include "actions/tell.h"

#include "base/address.h"
#include "base/slice.h"
#include "list/addresses.h"
#include "list/flags.h"
#include "list/method.h"
#include "list/quota.h"
#include "list/rule.h"
#include "list/rules.h"

/* A member's limit is their own alone, so that mail in one's name costs no other an answer. */
static const struct quota each = {"notice", 5, AN_HOUR};
static const struct quota strangers[] = {
    [ANSWER_UNASKED] = {"stranger-notices", 20, AN_HOUR},
    [ANSWER_ASKED_FOR] = {"stranger-help", 100, AN_HOUR},
};

static const char *objection(struct list *list, const struct actor *author, enum answer answer)
{
    struct slice address = slice_of(author->address);
    if (author->channel != CHANNEL_MAIL || !address.len || list_owns(list, address))
        return "no address to answer";
    if (author->level > LEVEL_COOKIE && author->is_subscribed)
        return NULL;
    if (author->is_suspect)
        return "marked as spam";
    if (!quota_left(list, each, address))
        return "too many answers to this address";
    if (!author->is_subscribed && !quota_left(list, strangers[answer], SLICE("")))
        return "too many answers to strangers";
    if (!(author->flags & FLAGS_OF_OFFICE) &&
        rules_for_address(list, author->address).action == RULE_BAN)
        return "banned";

    quota_use(list, each, address);
    if (!author->is_subscribed)
        quota_use(list, strangers[answer], SLICE(""));
    return NULL;
}

const char *tell_author(struct list *list, const struct actor *author, struct notice notice,
                        enum answer answer)
{
    const char *why_not = objection(list, author, answer);
    notice.to = (struct person){author->address, author->name};
    if (!why_not)
        notice_queue(list, &notice);
    return why_not;
}
