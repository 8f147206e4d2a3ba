/* The checks on an assignment, in the order in which the manual gives them. */

#include "actions/setting.h"

#include "base/map.h"
#include "base/text.h"
#include "list/config.h"
#include "list/method.h"
#include "list/parameter.h"
#include "list/value.h"
#include "store/transaction.h"

/* Every transaction reads them all. */
enum { MOST_LOCAL = 200 };

static bool has_room_for(const struct list *list, const char *name)
{
    if (!slice_starts(slice_of(name), "local.") || *config_get(list, name))
        return true;
    size_t count = 0;
    for (size_t i = 0; i < list->config.count; i++)
        count += slice_starts(map_key(&list->config, i), "local.");
    const struct map *changed = &list->txn->files;
    for (size_t i = 0; i < changed->count; i++) {
        struct slice other = map_key(changed, i);
        if (slice_skip(&other, "config/") && slice_starts(other, "local.") &&
            !slice_is(other, name))
            count += !map_get(&list->config, other, NULL);
    }
    return count < MOST_LOCAL;
}

static struct outcome may_assign(const struct list *list, const struct actor *actor,
                                 const char *name, struct slice value)
{
    bool is_method = parameter_find(slice_of(name))->type == TYPE_METHOD;
    if (is_method && method_standard_level(text_string(value)) < 0)
        return actor_may(list, actor, DEED_NAME_PLUGIN, name);
    return actor_may(list, actor, DEED_SET, name);
}

struct outcome setting_assign(struct list *list, const struct actor *actor, const char *name,
                              struct slice value)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const struct parameter *parameter = parameter_find(slice_of(name));
    if (!parameter) {
        const char *meant = parameter_guess(slice_of(name));
        return outcome_error(meant ? "no-such-parameter-but" : "no-such-parameter", meant);
    }
    struct flaw flaw = value_check(list, parameter, &value);
    if (flaw.phrase)
        return outcome_error(flaw.phrase, flaw.detail);
    const char *old = config_get(list, name);
    if (slice_is(value, old) && !config_problem(list, name))
        return outcome_unchanged(NULL);
    outcome = may_assign(list, actor, name, value);
    if (outcome_failed(outcome))
        return outcome;

    if (!has_room_for(list, name))
        return outcome_error("too-many-local", "");

    const char *path = text_format("config/%s", name);
    if (value.len)
        transaction_write(list->txn, path, slice_of(text_format("%.*s\n", SLICE_ARG(value))));
    else
        transaction_remove(list->txn, path);
    transaction_log(list->txn, text_format("setconfig %s = %.*s", name, SLICE_ARG(value)), old);
    return outcome_done(NULL, old);
}
