/* What has happened since a transaction. */

#include "actions/since.h"

#include "base/file.h"
#include "base/pool.h"
#include "list/alias.h"
#include "list/flags.h"
#include "list/rule.h"
#include "list/rules.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "store/table.h"

static unsigned facts_of(const struct since *since, struct slice key)
{
    struct slice byte;
    return map_get(&since->facts, key, &byte) ? (unsigned char)*byte.s : 0;
}

bool since_knows(const struct since *since, struct slice key, enum fact fact)
{
    return facts_of(since, key) & fact;
}

void since_learn(struct since *since, struct slice key, enum fact fact)
{
    char byte = (char)(facts_of(since, key) | fact);
    map_set(&since->facts, key, (struct slice){&byte, 1});
}

static void learn_from_own(struct since *since, struct change change)
{
    if (change.kind == CHANGE_CREDENTIALS && change.old.len)
        map_set(&since->credentials, change.key, change.old);
    if (change.kind == CHANGE_PAUSE)
        map_set(&since->pauses, change.key, change.new);
    if (change.kind == CHANGE_DEPARTURE)
        since_learn(since, change.key, HAS_LEFT);
    if (change.kind == CHANGE_ALIAS && !change.old.len &&
        slice_equal(table_get(since->list->aliases, change.key), change.new))
        since_learn(since, change.key, BECAME_AN_ALIAS);
}

/* A move and the move back are as good as none. */
static void note_move(struct since *since, struct slice from, struct slice to)
{
    struct slice origin;
    if (map_get(&since->moves, from, &origin) && slice_equal(origin, to)) {
        map_set(&since->moves, from, SLICE(""));
        return;
    }
    if (map_get(&since->moves, to, &origin))
        since_learn(since, origin, HAS_MOVED);
    map_set(&since->moves, to, from);
}

/* Values alone cannot show that someone has come and gone again. */
static void learn_from_later(struct since *since, struct change change)
{
    struct slice rows = change.new.len ? change.new : change.old, kept;
    if (change.kind == CHANGE_DEPARTURE)
        since_learn(since, change.key, HAS_LEFT);
    if (change.kind == CHANGE_MOVE)
        note_move(since, change.old, change.key);
    if (change.kind == CHANGE_RENEWAL ||
        (change.kind == CHANGE_CREDENTIALS && map_get(&since->credentials, change.key, &kept) &&
         !slice_equal(kept, rows)))
        since_learn(since, change.key, HAS_OTHER_CREDENTIALS);
}

static void learn_from_each(struct since *since, struct slice changes,
                            void (*learn)(struct since *, struct change))
{
    size_t mark = pool_mark();
    for (struct change change; history_next(&changes, &change); pool_release(mark))
        learn(since, change);
}

static bool says_the_same(struct slice rows, struct slice others)
{
    struct subscriber a, b;
    if (!subscriber_first(rows, &a) || !subscriber_first(others, &b))
        return !rows.len && !others.len;
    return a.flags == b.flags && slice_equal(a.name, b.name);
}

bool since_is_as_before(const struct since *since, struct change change)
{
    return says_the_same(table_get(since->list->subscribers, change.key), change.old);
}

/* Whether the change began a pause that has another end by now. */
static bool has_other_pause(const struct since *since, struct change change)
{
    struct subscriber was = {0}, is = {0};
    struct slice left = SLICE("");
    subscriber_first(change.old, &was);
    subscriber_first(change.new, &is);
    map_get(&since->pauses, change.key, &left);
    return is.flags & ~was.flags & FLAG_NOMAIL &&
           !slice_equal(table_get(since->list->pauses, change.key), left);
}

bool since_is_untouched(const struct since *since, struct change change)
{
    if (since_knows(since, change.key, HAS_LEFT))
        return false;
    if (!change.new.len && since_knows(since, change.key, HAS_MOVED))
        return false;
    if (!change.old.len && since_knows(since, change.key, HAS_OTHER_CREDENTIALS))
        return false;
    return says_the_same(table_get(since->list->subscribers, change.key), change.new) &&
           !has_other_pause(since, change);
}

static bool can_come_back(const struct since *since, struct change change)
{
    struct subscriber was, owner;
    if (!subscriber_first(change.old, &was))
        return true;
    if (alias_owner(since->list, change.key, &owner) &&
        !since_knows(since, change.key, BECAME_AN_ALIAS))
        return false;
    return !(was.flags & FLAG_ADMIN) &&
           rules_for_address(since->list, was.address.s).action != RULE_BAN;
}

/* A change of address is undone whole or not at all: half of it would lose or double a member. */
static void block_moves(struct since *since, struct slice changes)
{
    struct map moves = {0};
    for (struct change change; history_next(&changes, &change);) {
        struct slice other;
        if (change.kind == CHANGE_MOVE) {
            map_set(&moves, change.key, change.old);
            map_set(&moves, change.old, change.key);
        } else if ((change.kind == CHANGE_MEMBER || change.kind == CHANGE_DEPARTURE) &&
                   map_get(&moves, change.key, &other) &&
                   (!since_is_untouched(since, change) || !can_come_back(since, change))) {
            since_learn(since, change.key, IS_BLOCKED);
            since_learn(since, other, IS_BLOCKED);
        }
    }
    map_free(&moves);
}

struct since since_find(struct list *list, struct slice changes, const char **later)
{
    struct since since = {.list = list};
    learn_from_each(&since, changes, learn_from_own);
    for (size_t mark = pool_mark(); *later; later++, pool_release(mark)) {
        struct slice content;
        file_map_path(list_file(list, state_path(STATE_HISTORY, *later)), &content);
        learn_from_each(&since, content, learn_from_later);
        file_unmap(content);
    }
    for (size_t i = 0; i < since.moves.count; i++)
        since_learn(&since, map_value(&since.moves, i), HAS_MOVED);
    block_moves(&since, changes);
    return since;
}

void since_free(struct since *since)
{
    map_free(&since->facts);
    map_free(&since->credentials);
    map_free(&since->pauses);
    map_free(&since->moves);
}
