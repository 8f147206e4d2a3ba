/* The limits on answers. */

#include "actions/tell.h"

#include "base/address.h"
#include "base/slice.h"
#include "list/addresses.h"
#include "list/method.h"
#include "list/quota.h"

/* Forged mail from strangers must not use up the notices that subscribers need. */
static const struct quota each = {"notice", 5};
static const struct quota subscribers = {"subscriber-notices", 60};
static const struct quota strangers = {"stranger-notices", 20};

static bool count_answer(struct list *list, const struct actor *author)
{
    struct slice address = slice_of(author->address);
    struct quota all = author->is_subscribed ? subscribers : strangers;
    if (!quota_left(list, each, address) || !quota_left(list, all, SLICE("")))
        return false;
    quota_use(list, each, address);
    quota_use(list, all, SLICE(""));
    return true;
}

bool tell_author(struct list *list, const struct actor *author, struct notice notice)
{
    if (author->channel != CHANNEL_MAIL || !*author->address ||
        list_owns(list, slice_of(author->address)))
        return false;
    if (author->level <= LEVEL_COOKIE && !count_answer(list, author))
        return false;
    notice.to = (struct person){author->address, author->name};
    notice_queue(list, &notice);
    return true;
}
