/* Changing who is on the list. */

#include "actions/member.h"

#include "actions/digest.h"
#include "auth/plugin.h"
#include "base/record.h"
#include "list/config.h"
#include "list/method.h"
#include "list/state.h"
#include "notice/notice.h"

static struct outcome refused(const char *why)
{
    return (struct outcome){STATUS_REFUSED, why, ""};
}

/* Adds "FLAGS NAME", and ends the string. */
static void add_summary(stralloc *text, const struct subscriber *subscriber)
{
    text_add_string(text, row_flag_letters(subscriber->flags).s);
    if (subscriber->name.len)
        text_add_char(text, ' ');
    text_add(text, subscriber->name);
    text_add_char(text, '\0');
}

static void log_change(struct transaction *txn, enum operation operation,
                       const struct subscriber *now, const struct subscriber *was)
{
    static stralloc what, old; /* kept, since an import comes here for each address */
    what.len = old.len = 0;
    text_add_string(&what, member_operation_name(operation));
    text_add_char(&what, ' ');
    text_add(&what, (now ? now : was)->address);
    text_add_char(&what, now ? ' ' : '\0');
    if (now)
        add_summary(&what, now);
    if (was)
        add_summary(&old, was);
    transaction_log(txn, what.s, was ? old.s : "");
}

/* Gives a new subscriber the credential that auth.mechanism names, and any secret to tell them. */
static struct outcome equip(struct actor *actor, struct slice address, bool quiet,
                            struct slice *secret)
{
    struct transaction *txn = actor->txn;
    if (!actor->mechanism.s)
        actor->mechanism = config_view(txn->list, "auth.mechanism");
    if (slice_equal(actor->mechanism, SLICE("none")))
        return (struct outcome){STATUS_DONE, NULL, NULL};
    const char *method = text_string(actor->mechanism);
    int level = method_standard_level(method);
    if (level > 0 && level <= LEVEL_COOKIE) {
        credential_store(&txn->credentials, address, method, SLICE("\n"));
        return (struct outcome){STATUS_DONE, NULL, NULL};
    }
    if (quiet && level != LEVEL_HIGHEST)
        return (struct outcome){STATUS_DONE, "no-secret-made", method};
    struct slice answer = plugin_generate(txn->list, method, address.s);
    if (!plugin_store(txn, method, address.s, answer))
        return (struct outcome){STATUS_DONE, "no-credential-made", method};
    *secret = record_body(answer);
    return (struct outcome){STATUS_DONE, NULL, NULL};
}

static struct outcome subscribe(struct actor *actor, struct options options, struct person person)
{
    struct transaction *txn = actor->txn;
    struct subscriber subscriber = {slice_of(person.address), slice_of(person.name), options.set};
    struct notice welcome = {.text = "welcome", .to = person};
    if (list_owns(txn->list, subscriber.address))
        return refused("own-address");
    table_put(&txn->subscribers, subscriber.address, row_write_subscriber(&subscriber));
    /* Whoever had this address before may have been deleted by hand, and left these behind. */
    table_put(&txn->credentials, subscriber.address, SLICE(""));
    log_change(txn, SUBSCRIBE, &subscriber, NULL);
    struct outcome outcome = equip(actor, subscriber.address, options.quiet, &welcome.content);
    if (!options.quiet)
        notice_queue(txn, &welcome);
    return outcome;
}

static struct outcome already_subscribed(const struct subscriber *was, struct options options,
                                         const char *name)
{
    bool differs = options.set & ~was->flags || (*name && !slice_equal(slice_of(name), was->name));
    return (struct outcome){STATUS_UNCHANGED,
                            differs ? "already-subscribed-otherwise" : "already-subscribed", ""};
}

static void forget_bounces(struct transaction *txn, struct slice address)
{
    transaction_remove(txn, state_path_for(txn->list, "bounces", "", address));
}

static struct outcome unsubscribe(struct transaction *txn, struct options options,
                                  const struct subscriber *was)
{
    table_put(&txn->subscribers, was->address, SLICE(""));
    table_put(&txn->credentials, was->address, SLICE(""));
    forget_bounces(txn, was->address);
    log_change(txn, UNSUBSCRIBE, NULL, was);
    if (!options.quiet && !(was->flags & FLAG_BOUNCING))
        notice_queue(txn, &(struct notice){.text = "goodbye", .to = {was->address.s, was->name.s}});
    return (struct outcome){STATUS_DONE, NULL, NULL};
}

static struct outcome subchange(struct actor *actor, struct options options, const char *name,
                                const struct subscriber *was)
{
    struct transaction *txn = actor->txn;
    struct subscriber now = {was->address, *name ? slice_of(name) : was->name,
                             (was->flags | options.set) & ~options.clear};
    if (!options.set && !options.clear && !*name)
        return (struct outcome){STATUS_ERROR, "nothing-to-change", ""};
    if (options.clear & FLAG_BOUNCING)
        forget_bounces(txn, was->address);
    if (now.flags == was->flags && slice_equal(now.name, was->name))
        return (struct outcome){STATUS_UNCHANGED, "already-so", ""};
    if (was->flags & ~now.flags & FLAG_DIGEST)
        map_set(&actor->undigested, slice_of(address_canonical(now.address)), SLICE(""));
    subscriber_store(&txn->subscribers, &now);
    log_change(txn, SUBCHANGE, &now, was);
    return (struct outcome){STATUS_DONE, NULL, NULL};
}

/* By mail nobody is appointed, so one count at the start stays true. */
static bool may_lose_admin(struct actor *actor)
{
    if (!actor->admins_counted)
        for (const struct subscriber *admin = subscriber_admins(&actor->txn->subscribers);
             admin->address.s; admin++)
            actor->admins++;
    actor->admins_counted = true;
    if (actor->admins < 2)
        return false;
    actor->admins--;
    return true;
}

struct outcome member_apply(struct actor *actor, enum operation operation, struct options options,
                            struct person person)
{
    struct transaction *txn = actor->txn;
    struct subscriber was;
    if (options.set & FLAG_ADMIN && (actor->by_mail || operation == SUBSCRIBE))
        return refused("admin-on-shell-only");
    bool subscribed = subscriber_find(&txn->subscribers, slice_of(person.address), &was);
    if (operation == SUBSCRIBE)
        return subscribed ? already_subscribed(&was, options, person.name)
                          : subscribe(actor, options, person);
    if (!subscribed)
        return (struct outcome){STATUS_ERROR, "not-subscribed", ""};
    bool demotes =
        was.flags & FLAG_ADMIN && (operation == UNSUBSCRIBE || options.clear & FLAG_ADMIN);
    if (demotes && actor->by_mail && !may_lose_admin(actor))
        return refused("last-admin");
    return operation == UNSUBSCRIBE ? unsubscribe(txn, options, &was)
                                    : subchange(actor, options, person.name, &was);
}

/* Whether the whole transaction takes the subscriber from digests to single posts. */
static bool goes_over(struct table *subscribers, struct slice key, struct subscriber *now)
{
    struct slice rows = table_get_stored(subscribers, key), row;
    struct subscriber before;
    return row_next(&rows, &row) && !row_read_subscriber(row, &before) &&
           before.flags & FLAG_DIGEST && subscriber_find(subscribers, key, now) &&
           !(now->flags & FLAGS_OF_DELIVERY);
}

void member_finish(struct actor *actor)
{
    stralloc readers = {0};
    struct subscriber one;
    for (size_t i = 0; i < actor->undigested.count; i++)
        if (goes_over(&actor->txn->subscribers, map_key(&actor->undigested, i), &one))
            text_add_item(&readers, one.address);
    if (readers.len)
        digest_send_early(actor->txn, (const struct slice *)readers.s,
                          readers.len / sizeof(struct slice));
    stralloc_free(&readers);
    map_free(&actor->undigested);
}
