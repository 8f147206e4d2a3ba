/* Changing credentials. */

#include "actions/enrol.h"

#include "auth/plugin.h"
#include "auth/proof.h"
#include "base/address.h"
#include "base/error.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/method.h"
#include "list/quota.h"
#include "store/index.h"
#include "store/row.h"
#include "store/table.h"

struct outcome enrol_grant(struct list *list, const struct actor *actor, const char *address,
                           const char *method, struct slice answer)
{
    struct outcome outcome = actor_may(list, actor, DEED_ENROL, address);
    if (outcome_failed(outcome))
        return outcome;
    if (!table_get(list->subscribers, slice_of(address)).len)
        return outcome_error("not-subscribed", "");
    if (!plugin_store(list, method, address, answer))
        die(EXIT_TEMPORARY, "ll-auth-%s enrol: gave no data; see ll-auth-plugin(7)", method);
    list_log(list, "credential %s %s", address, method);
    quota_refill(list, proof_guesses(method), slice_of(address));
    return outcome;
}

struct outcome enrol_withdraw(struct list *list, const struct actor *actor, const char *address,
                              const char *method)
{
    struct outcome outcome = actor_may(list, actor, DEED_ENROL, address);
    if (outcome_failed(outcome))
        return outcome;
    outcome = outcome_error("no-such-credential", "");
    for (const char **held = credential_methods(list->credentials, slice_of(address)); *held;
         held++) {
        if (method && strcmp(method, *held) != 0)
            continue;
        credential_store(list->credentials, slice_of(address), *held, SLICE(""));
        list_log(list, "credential --remove %s %s", address, *held);
        outcome = OUTCOME_DONE;
    }
    return outcome;
}

/* None has no credential, sender and cookie have no data, and a key cannot be made up. */
static bool has_secret(const char *method)
{
    int level = method_standard_level(method);
    return level < 0 || (level > LEVEL_COOKIE && level < LEVEL_HIGHEST);
}

static struct slice stock_key(const char *method, struct slice address)
{
    return slice_of(text_format("%s %s", method, address_canonical(address)));
}

void enrol_prepare(struct list *list, struct stock *stock, const char *address)
{
    const char *method = config_get(list, "auth.mechanism");
    if (!has_secret(method) || table_get(list->subscribers, slice_of(address)).len)
        return;
    struct slice key = stock_key(method, slice_of(address));
    if (!map_get(&stock->answers, key, NULL))
        map_set(&stock->answers, key, plugin_generate(list, method, address));
}

struct outcome enrol_newcomer(struct list *list, struct stock *stock, struct slice address,
                              bool will_be_told, struct slice *secret)
{
    enum { MOST_MADE_LATE = 20 };
    if (config_is(list, "auth.mechanism", "none"))
        return OUTCOME_DONE;
    const char *method = config_get(list, "auth.mechanism");
    if (method_standard_level(method) == LEVEL_HIGHEST)
        return (struct outcome){STATUS_DONE, "no-credential-made", method};
    if (!has_secret(method)) {
        credential_store(list->credentials, address, method, SLICE("\n"));
        return OUTCOME_DONE;
    }
    if (!will_be_told)
        return (struct outcome){STATUS_DONE, "no-secret-made", method};
    if (stock->is_rehearsal)
        return OUTCOME_DONE;

    struct slice answer;
    if (!map_get(&stock->answers, stock_key(method, address), &answer)) {
        if (stock->made_late++ >= MOST_MADE_LATE)
            return outcome_error("too-many-secrets", "");
        answer = plugin_generate(list, method, address.s);
    }
    if (!plugin_store(list, method, address.s, answer))
        return (struct outcome){STATUS_DONE, "no-credential-made", method};
    *secret = record_body(answer);
    return OUTCOME_DONE;
}

/* A line that is skipped for a slip of the editor has not been deleted. */
static void collect_skipped(struct table *subscribers, struct map *addresses)
{
    struct remark remark;
    for (struct slice remarks = subscribers->index.remarks; index_next_remark(&remarks, &remark);) {
        struct slice row = slice_from(subscribers->source.text, remark.offset);
        map_set(addresses, slice_of(address_canonical(row_address(slice_cut(&row, '\n')))),
                SLICE(""));
    }
}

void enrol_remove_orphans(struct list *list)
{
    table_open(list->subscribers);
    if (!list->subscribers->source.text.len) /* an editor may be in the middle of saving it */
        return;
    struct map spared = {0};
    struct map orphans = {0};
    collect_skipped(list->subscribers, &spared);
    struct table_cursor cursor = table_start(list->credentials);
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark)) {
        struct slice key = slice_of(address_canonical(row_address(row)));
        if (!table_get(list->subscribers, key).len && !map_get(&spared, key, NULL))
            map_set(&orphans, key, SLICE(""));
    }
    for (size_t i = 0; i < orphans.count; i++) {
        table_put(list->credentials, map_key(&orphans, i), SLICE(""));
        list_log(list, "credential --remove %s: not subscribed", map_key(&orphans, i).s);
    }
    map_free(&orphans);
    map_free(&spared);
}
