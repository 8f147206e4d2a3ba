/* Changing who is on the list. */

#include "actions/member.h"

#include "actions/digest.h"
#include "actions/mark.h"
#include "actions/moving.h"
#include "actions/probe.h"
#include "base/date.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/alias.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/pause.h"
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

    /* Whoever has the mailbox of an alias may make it a subscription, but sheds no flag M so. */
    struct subscriber owner = {0};
    if (alias_owner(list, subscriber.address, &owner) && !batch->is_own_wish)
        return outcome_error("address-is-alias", owner.address.s);
    subscriber.flags |= owner.flags & FLAG_MODERATED;

    /* Whoever had this address before may have been deleted by hand, and left these behind. */
    table_put(list->credentials, subscriber.address, SLICE(""));
    struct notice welcome = {.text = "welcome", .to = person};
    struct outcome outcome =
        enrol_newcomer(list, &batch->stock, subscriber.address, !options.quiet, &welcome.content);
    if (outcome_failed(outcome))
        return outcome;

    if (config_is(list, "post.newmember", "hold") && !(options.clear & FLAG_MODERATED))
        subscriber.flags |= FLAG_MODERATED;
    if (mark_is_set(list, subscriber.address)) {
        subscriber.flags |= FLAG_MODERATED;
        outcome.phrase = "still-moderated";
    }
    table_put(list->subscribers, subscriber.address, subscriber_write(&subscriber));
    alias_store(list, subscriber.address, SLICE(""));
    pause_store(list, subscriber.address, text_or_empty(options.until));
    list_log(list, "subscribe %s %s", person.address, summary(&subscriber));
    if (!options.quiet)
        notice_queue(list, &welcome);
    return outcome;
}

static struct outcome already_subscribed(const struct subscriber *was, struct options options,
                                         const char *name)
{
    bool differs = options.set & ~was->flags || (*name && !slice_is(was->name, name));
    return outcome_unchanged(differs ? "already-subscribed-otherwise" : "already-subscribed");
}

static struct outcome unsubscribe(struct batch *batch, struct options options,
                                  const struct subscriber *was)
{
    struct list *list = batch->list;
    if (was->flags & FLAG_MODERATED)
        mark_set(list, was->address, batch->is_own_wish);
    table_put(list->subscribers, was->address, SLICE(""));
    table_put(list->credentials, was->address, SLICE(""));
    pause_store(list, was->address, "");
    map_set(&batch->gone, slice_of(address_canonical(was->address)), SLICE(""));
    probe_forget(list, was->address);
    transaction_log(list->txn, text_format("unsubscribe %s", was->address.s), summary(was));
    if (!options.quiet && !(was->flags & FLAG_BOUNCING))
        notice_queue(list,
                     &(struct notice){.text = "goodbye", .to = {was->address.s, was->name.s}});
    return OUTCOME_DONE;
}

static bool change_pause(struct list *list, struct options options, struct slice address)
{
    const char *old = pause_end(list, address), *new = text_or_empty(options.until);
    if (!((options.set | options.clear) & FLAG_NOMAIL) || !strcmp(old, new))
        return false;
    pause_store(list, address, new);
    if (*new)
        transaction_log(list->txn, text_format("subchange %s --until=%s", address.s, new), old);
    return true;
}

static bool change_row(struct batch *batch, struct options options, const char *name,
                       struct subscriber *member)
{
    struct list *list = batch->list;
    if (options.clear & FLAG_BOUNCING)
        probe_forget(list, member->address);
    if (options.clear & FLAG_MODERATED)
        mark_set(list, member->address, false);

    struct subscriber was = *member;
    member->flags = (was.flags | options.set) & ~options.clear;
    if (*name || options.noname)
        member->name = slice_of(name);
    if (member->flags == was.flags && slice_equal(member->name, was.name))
        return false;

    if (was.flags & ~member->flags & FLAG_DIGEST)
        map_set(&batch->undigested, slice_of(address_canonical(was.address)), SLICE(""));
    subscriber_store(list->subscribers, member);
    transaction_log(list->txn, text_format("subchange %s %s", was.address.s, summary(member)),
                    summary(&was));
    return true;
}

static void prune_aliases(struct batch *batch)
{
    if (batch->gone.count)
        alias_prune(batch->list, &batch->gone);
    map_free(&batch->gone);
}

static struct outcome subchange(struct batch *batch, struct options options, const char *name,
                                struct subscriber member)
{
    struct list *list = batch->list;
    if (!options.set && !options.clear && !*name && !options.noname && !options.address &&
        !options.alias && !options.noalias)
        return outcome_error("nothing-to-change", "");
    if (options.alias || options.address)
        prune_aliases(batch);
    bool has_changed = change_pause(list, options, member.address);
    has_changed |= change_row(batch, options, name, &member);
    has_changed |= moving_change_aliases(list, &options, &member);
    bool has_stopped_digests =
        map_get(&batch->undigested, slice_of(address_canonical(member.address)), NULL);
    has_changed |= moving_move(list, batch->actor, &options, &member);
    if (has_stopped_digests)
        map_set(&batch->undigested, slice_of(address_canonical(member.address)), SLICE(""));
    return has_changed ? OUTCOME_DONE : outcome_unchanged("already-so");
}

/* Puts the date in its usual form. */
static struct outcome check_until(struct options *options)
{
    const char *typed = options->until;
    const char *problem = typed ? date_read(slice_of(typed), &options->until) : NULL;
    if (!problem && typed && strcmp(options->until, date_today()) <= 0)
        problem = "date-past";
    if (!(options->set & FLAG_NOMAIL))
        options->until = NULL;
    return problem ? outcome_error(problem, date_today()) : OUTCOME_DONE;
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
    bool is_own_business = !(options.set & ~FLAGS_OF_CHOICE) &&
                           !(options.clear & ~(FLAGS_OF_CHOICE | FLAG_BOUNCING)) &&
                           (options.is_agreed || (!options.address && !options.alias));
    if (batch->is_own_wish && operation == SUBCHANGE && is_own_business)
        return DEED_SERVE_ONESELF;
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

    if (outcome_failed(outcome = check_until(&options)))
        return outcome;

    struct subscriber was;
    bool subscribed = subscriber_find(list->subscribers, slice_of(person.address), &was);
    if (operation == SUBSCRIBE && subscribed)
        return already_subscribed(&was, options, person.name);
    if (operation == SUBSCRIBE)
        return subscribe(batch, options, person);
    if (!subscribed)
        return outcome_error("not-subscribed", "");

    if (outcome_failed(outcome = moving_check(list, batch->actor, &options, &was)))
        return outcome;
    if (was.flags & FLAG_ADMIN && (operation == UNSUBSCRIBE || options.clear & FLAG_ADMIN))
        outcome = lose_admin(batch);
    if (outcome_failed(outcome))
        return outcome;
    if (operation == UNSUBSCRIBE)
        return unsubscribe(batch, options, &was);
    return subchange(batch, options, person.name, was);
}

void member_end_pauses(struct list *list)
{
    struct batch batch = {list, .actor = &actor_of_the_list};
    struct slice due = pause_all_due(list), address;
    for (size_t mark = pool_mark(); slice_line(&due, &address); pool_release(mark)) {
        member_apply(&batch, SUBCHANGE, (struct options){.clear = FLAG_NOMAIL},
                     (struct person){text_string(address), ""});
        pause_store(list, address, "");
    }
    member_finish(&batch);
}

/* Whether the whole transaction takes the subscriber from digests to single posts. */
static bool goes_over(const struct list *list, struct slice key, struct subscriber *now)
{
    struct slice rows = table_get_stored(list->subscribers, moving_first_key(list, key));
    struct subscriber before;
    if (!subscriber_first(rows, &before) || !(before.flags & FLAG_DIGEST))
        return false;
    return subscriber_find(list->subscribers, key, now) && !(now->flags & FLAGS_OF_DELIVERY);
}

void member_finish(struct batch *batch)
{
    stralloc readers = {0};
    struct subscriber one;
    for (size_t i = 0; i < batch->undigested.count; i++)
        if (goes_over(batch->list, map_key(&batch->undigested, i), &one))
            text_add_item(&readers, one.address);
    if (readers.len)
        digest_send_early(batch->list, (const struct slice *)readers.s,
                          readers.len / sizeof(struct slice));
    stralloc_free(&readers);
    prune_aliases(batch);
    map_free(&batch->undigested);
    map_free(&batch->stock.answers);
}
