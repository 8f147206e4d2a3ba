/* Changing who is on the list. */

#include "actions/member.h"

#include "actions/digest.h"
#include "actions/mark.h"
#include "actions/probe.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/flags.h"
#include "list/rule.h"
#include "list/rules.h"
#include "list/subscriber.h"
#include "notice/notice.h"
#include "store/row.h"
#include "store/table.h"
#include "store/transaction.h"

/* "FLAGS NAME" */
static const char *summary(const struct subscriber *subscriber)
{
    const char *flags = flags_write(subscriber->flags);
    return subscriber->name.len ? text_format("%s %s", flags, subscriber->name.s) : flags;
}

static struct outcome subscribe(struct batch *batch, struct options options, struct person person)
{
    struct list *list = batch->list;
    struct subscriber subscriber = {slice_of(person.address), slice_of(person.name), options.set};
    if (list_owns(list, subscriber.address))
        return outcome_refused("own-address", "");
    struct rule_verdict rules = rules_for_address(list, person.address);
    if (rules.action == RULE_BAN)
        return outcome_refused("banned", rules.rule);

    /* Whoever had this address before may have been deleted by hand, and left these behind. */
    table_put(list->credentials, subscriber.address, SLICE(""));
    struct notice welcome = {.text = "welcome", .to = person};
    struct outcome outcome =
        enrol_newcomer(list, &batch->stock, subscriber.address, !options.quiet, &welcome.content);
    if (outcome_failed(outcome))
        return outcome;

    if (mark_is_set(list, subscriber.address)) {
        subscriber.flags |= FLAG_MODERATED;
        outcome.phrase = "still-moderated";
    }
    table_put(list->subscribers, subscriber.address, subscriber_write(&subscriber));
    list_log(list, "subscribe %s %s", person.address, summary(&subscriber));
    if (!options.quiet)
        notice_queue(list, &welcome);
    return outcome;
}

static struct outcome already_subscribed(const struct subscriber *was, struct options options,
                                         const char *name)
{
    bool differs = options.set & ~was->flags || (*name && !slice_is(was->name, name));
    return (struct outcome){STATUS_UNCHANGED,
                            differs ? "already-subscribed-otherwise" : "already-subscribed", ""};
}

static struct outcome unsubscribe(struct batch *batch, struct options options,
                                  const struct subscriber *was)
{
    struct list *list = batch->list;
    if (was->flags & FLAG_MODERATED)
        mark_set(list, was->address, batch->is_own_wish);
    table_put(list->subscribers, was->address, SLICE(""));
    table_put(list->credentials, was->address, SLICE(""));
    probe_forget(list, was->address);
    transaction_log(list->txn, text_format("unsubscribe %s", was->address.s), summary(was));
    if (!options.quiet && !(was->flags & FLAG_BOUNCING))
        notice_queue(list,
                     &(struct notice){.text = "goodbye", .to = {was->address.s, was->name.s}});
    return OUTCOME_DONE;
}

static struct outcome subchange(struct batch *batch, struct options options, const char *name,
                                const struct subscriber *was)
{
    struct list *list = batch->list;
    if (!options.set && !options.clear && !*name)
        return outcome_error("nothing-to-change", "");
    if (options.clear & FLAG_BOUNCING)
        probe_forget(list, was->address);

    if (options.clear & FLAG_MODERATED)
        mark_set(list, was->address, false);

    struct subscriber now = *was;
    now.flags = (was->flags | options.set) & ~options.clear;
    if (*name)
        now.name = slice_of(name);
    if (now.flags == was->flags && slice_equal(now.name, was->name))
        return (struct outcome){STATUS_UNCHANGED, "already-so", ""};

    if (was->flags & ~now.flags & FLAG_DIGEST)
        map_set(&batch->undigested, slice_of(address_canonical(now.address)), SLICE(""));
    subscriber_store(list->subscribers, &now);
    transaction_log(list->txn, text_format("subchange %s %s", now.address.s, summary(&now)),
                    summary(was));
    return OUTCOME_DONE;
}

/* Whoever must keep an administrator cannot appoint one, so one count at the start stays true. */
static struct outcome lose_admin(struct batch *batch)
{
    struct outcome unlimited = actor_may(batch->list, batch->actor, DEED_ABDICATE, NULL);
    if (!outcome_failed(unlimited))
        return unlimited;
    if (!batch->admins)
        for (const struct subscriber *admin = subscriber_with(batch->list->subscribers, FLAG_ADMIN);
             admin->address.s; admin++)
            batch->admins++;
    if (batch->admins < 2)
        return unlimited;
    batch->admins--;
    return OUTCOME_DONE;
}

static enum deed deed_for(const struct batch *batch, enum operation operation,
                          struct options options)
{
    if (options.set & FLAG_ADMIN)
        return DEED_APPOINT;
    if (!batch->is_own_wish || operation == SUBCHANGE || options.set)
        return DEED_ADMINISTER;
    return operation == SUBSCRIBE ? DEED_JOIN : DEED_LEAVE;
}

struct outcome member_apply(struct batch *batch, enum operation operation, struct options options,
                            struct person person)
{
    struct list *list = batch->list;
    struct outcome outcome =
        actor_may(list, batch->actor, deed_for(batch, operation, options), person.address);
    if (outcome_failed(outcome))
        return outcome;
    if (operation == SUBSCRIBE && options.set & FLAG_ADMIN)
        return outcome_refused("admin-on-shell-only", "");

    struct subscriber was;
    bool subscribed = subscriber_find(list->subscribers, slice_of(person.address), &was);
    if (operation == SUBSCRIBE && subscribed)
        return already_subscribed(&was, options, person.name);
    if (operation == SUBSCRIBE)
        return subscribe(batch, options, person);
    if (!subscribed)
        return outcome_error("not-subscribed", "");

    if (was.flags & FLAG_ADMIN && (operation == UNSUBSCRIBE || options.clear & FLAG_ADMIN))
        outcome = lose_admin(batch);
    if (outcome_failed(outcome))
        return outcome;
    if (operation == UNSUBSCRIBE)
        return unsubscribe(batch, options, &was);
    return subchange(batch, options, person.name, &was);
}

/* Whether the whole transaction takes the subscriber from digests to single posts. */
static bool goes_over(struct table *subscribers, struct slice key, struct subscriber *now)
{
    struct slice rows = table_get_stored(subscribers, key);
    struct slice row;
    struct subscriber before;
    if (!row_next(&rows, &row) || subscriber_read(row, &before) || !(before.flags & FLAG_DIGEST))
        return false;
    return subscriber_find(subscribers, key, now) && !(now->flags & FLAGS_OF_DELIVERY);
}

void member_finish(struct batch *batch)
{
    stralloc readers = {0};
    struct subscriber one;
    for (size_t i = 0; i < batch->undigested.count; i++)
        if (goes_over(batch->list->subscribers, map_key(&batch->undigested, i), &one))
            text_add_item(&readers, one.address);
    if (readers.len)
        digest_send_early(batch->list, (const struct slice *)readers.s,
                          readers.len / sizeof(struct slice));
    stralloc_free(&readers);
    map_free(&batch->undigested);
    map_free(&batch->stock.answers);
}
