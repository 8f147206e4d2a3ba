/* New addresses and aliases. */

#include "actions/moving.h"

#include "actions/mark.h"
#include "actions/probe.h"
#include "base/address.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/alias.h"
#include "list/flags.h"
#include "list/pause.h"
#include "list/rule.h"
#include "list/rules.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/row.h"
#include "store/table.h"

enum { MOST_ALIASES = 10 };

/* It has passed moving_check_form. */
static struct slice bare(const char *typed)
{
    struct person person = {"", ""};
    address_parse(slice_of(typed), &person);
    return slice_of(person.address);
}

struct outcome moving_check_form(struct list *list, const struct options *options)
{
    const char *typed[] = {options->address, options->alias, options->noalias};
    for (size_t i = 0; i < COUNT(typed); i++) {
        const char *problem =
            typed[i] ? address_parse(slice_of(typed[i]), &(struct person){0}) : NULL;
        if (problem)
            return outcome_error(problem, "");
        if (typed[i] && list_owns(list, bare(typed[i])))
            return outcome_refused("own-address", "");
    }
    return OUTCOME_DONE;
}

static struct outcome check_free(struct list *list, struct slice address,
                                 const struct subscriber *member)
{
    struct subscriber owner;
    struct rule_verdict rules = rules_for_address(list, address.s);
    if (rules.action == RULE_BAN)
        return outcome_refused("banned", rules.rule);
    if (table_get(list->subscribers, address).len)
        return outcome_error("address-taken", address.s);
    if (alias_owner(list, address, &owner) && !address_equal(owner.address, member->address))
        return outcome_error("address-is-alias", owner.address.s);
    return OUTCOME_DONE;
}

static bool is_alias_of(const struct list *list, struct slice alias,
                        const struct subscriber *member)
{
    struct subscriber owner;
    return alias_owner(list, alias, &owner) && address_equal(owner.address, member->address);
}

struct outcome moving_check(struct list *list, const struct actor *actor,
                            const struct options *options, const struct subscriber *member)
{
    struct outcome outcome = moving_check_form(list, options);
    if (outcome_failed(outcome))
        return outcome;
    if (options->noalias && !is_alias_of(list, bare(options->noalias), member))
        return outcome_error("no-such-alias", bare(options->noalias).s);
    if (options->alias && !is_alias_of(list, bare(options->alias), member)) {
        size_t count = text_count(alias_all_of(list, member->address));
        outcome = count < MOST_ALIASES ? check_free(list, bare(options->alias), member)
                                       : outcome_error("too-many-aliases", "");
    }
    if (outcome_failed(outcome) || !options->address)
        return outcome;
    if (member->flags & FLAG_ADMIN)
        outcome = actor_may(list, actor, DEED_MOVE_ADMIN, NULL);
    if (outcome_failed(outcome) || address_equal(bare(options->address), member->address))
        return outcome;
    return check_free(list, bare(options->address), member);
}

bool moving_change_aliases(struct list *list, const struct options *options,
                           const struct subscriber *member)
{
    bool adds = options->alias && !is_alias_of(list, bare(options->alias), member);
    if (options->noalias) {
        alias_store(list, bare(options->noalias), SLICE(""));
        list_log(list, "subchange %s --noalias=%s", member->address.s, bare(options->noalias).s);
    }
    if (adds) {
        alias_store(list, bare(options->alias), member->address);
        list_log(list, "subchange %s --alias=%s", member->address.s, bare(options->alias).s);
    }
    return adds || options->noalias;
}

/* Kept always, they could be taken over by an administrator who moves them to her own address. */
static void move_credentials(struct list *list, bool are_kept, struct slice old, struct slice new)
{
    stralloc moved = {0};
    struct slice rows = table_get(list->credentials, old);
    for (struct slice row; are_kept && row_next(&rows, &row);) {
        text_add(&moved, new);
        text_add_line(&moved, slice_from(row, row_address(row).len));
    }
    table_put(list->credentials, old, SLICE(""));
    table_put(list->credentials, new, text_keep(&moved));
}

static void tell(struct list *list, const struct subscriber *was, struct slice new, bool has_lost)
{
    struct notice notice = {.text = "moved",
                            .to = {new.s, was->name.s},
                            .who = was->address.s,
                            .subject = new.s,
                            .detail =
                                has_lost ? phrase(list, "moved-without-credentials", "") : ""};
    notice_queue(list, &notice);
    notice.to.address = was->address.s;
    if (!(was->flags & FLAG_BOUNCING))
        notice_queue(list, &notice);
}

struct slice moving_first_key(const struct list *list, struct slice key)
{
    struct slice first;
    return map_get(&list->moves, key, &first) && first.len ? slice_of(text_string(first)) : key;
}

void moving_note(struct list *list, struct slice old, struct slice new)
{
    struct slice from = slice_of(address_canonical(old)), to = slice_of(address_canonical(new));
    struct slice first = moving_first_key(list, from);
    map_set(&list->moves, from, SLICE(""));
    map_set(&list->moves, to, slice_equal(first, to) ? SLICE("") : first);
}

bool moving_move(struct list *list, const struct actor *actor, const struct options *options,
                 struct subscriber *member)
{
    struct slice old = member->address, new = options->address ? bare(options->address) : old;
    if (slice_equal(old, new))
        return false;
    bool is_elsewhere = !address_equal(old, new);
    bool keeps = !is_elsewhere || actor->channel == CHANNEL_SHELL ||
                 address_equal(slice_of(actor->address), old);
    if (is_elsewhere) {
        tell(list, member, new,
             !keeps && (table_get(list->credentials, old).len || member->flags & FLAG_MODERATOR));
        moving_note(list, old, new);
        member->flags &= ~(unsigned)(keeps ? FLAG_BOUNCING : FLAG_BOUNCING | FLAG_MODERATOR);
        if (member->flags & FLAG_MODERATED)
            mark_set(list, old, true);
        bool escapes_a_rule = rules_for_address(list, old.s).action >= RULE_HOLD &&
                              rules_for_address(list, new.s).action < RULE_HOLD;
        if (mark_is_set(list, new) || escapes_a_rule)
            member->flags |= FLAG_MODERATED;
        probe_forget(list, old);
    }
    move_credentials(list, keeps, old, new);
    const char *end = pause_end(list, old);
    pause_store(list, old, "");
    pause_store(list, new, end);
    for (const char **alias = alias_all_of(list, old); *alias; alias++)
        alias_store(list, slice_of(*alias), new);
    alias_store(list, new, SLICE(""));

    member->address = new;
    table_put(list->subscribers, old, SLICE(""));
    table_put(list->subscribers, new, subscriber_write(member));
    list_log(list, "subchange %s --address=%s", old.s, new.s);
    return true;
}
