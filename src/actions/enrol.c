/* Changing credentials. */

#include "actions/enrol.h"

#include "auth/plugin.h"
#include "auth/proof.h"
#include "base/address.h"
#include "base/error.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "list/alias.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/method.h"
#include "list/quota.h"
#include "list/subscriber.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/index.h"
#include "store/row.h"
#include "store/table.h"

enum { MOST_MADE_LATE = 20 };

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
    if (config_is(list, "auth.mechanism", "none"))
        return OUTCOME_DONE;
    const char *method = config_get(list, "auth.mechanism");
    if (method_standard_level(method) == LEVEL_HIGHEST)
        return outcome_done("no-credential-made", method);
    if (!has_secret(method)) {
        credential_store(list->credentials, address, method, SLICE("\n"));
        return OUTCOME_DONE;
    }
    if (!will_be_told)
        return outcome_done("no-secret-made", method);
    if (stock->is_rehearsal)
        return OUTCOME_DONE;

    struct slice answer;
    if (!map_get(&stock->answers, stock_key(method, address), &answer)) {
        if (stock->made_late++ >= MOST_MADE_LATE)
            return outcome_error("too-many-secrets", "");
        answer = plugin_generate(list, method, address.s);
    }
    if (!plugin_store(list, method, address.s, answer))
        return outcome_done("no-credential-made", method);
    *secret = record_body(answer);
    return OUTCOME_DONE;
}

static void tell(struct list *list, const struct subscriber *holder, const char *what,
                 const char *method, struct slice secret)
{
    notice_queue(
        list, &(struct notice){
                  .text = "credential",
                  .to = {holder->address.s, holder->name.s},
                  .detail = phrase(list, what, phrase(list, text_format("method-%s", method), "")),
                  .content = secret});
}

static struct outcome may_touch(struct list *list, const struct actor *actor, const char *address,
                                const char *method, struct subscriber *holder)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    if (!outcome_failed(outcome) && !subscriber_find(list->subscribers, slice_of(address), holder))
        return outcome_error("not-subscribed", "");
    return outcome_failed(outcome) ? outcome : actor_may(list, actor, DEED_VOUCH, method);
}

struct outcome enrol_issue(struct list *list, const struct actor *actor, struct stock *stock,
                           const char *address, const char *method)
{
    if (method_standard_level(method) < LEVEL_SENDER ||
        method_standard_level(method) == LEVEL_HIGHEST)
        return outcome_error("cannot-be-made", "");
    struct subscriber holder = {0};
    struct outcome outcome = may_touch(list, actor, address, method, &holder);
    if (outcome_failed(outcome))
        return outcome;
    bool is_held = credential_data(list->credentials, holder.address, method).len;
    if (holder.flags & FLAG_ADMIN && !is_held &&
        outcome_failed(actor_may(list, actor, DEED_ENROL, address)))
        return outcome_refused("admin-only-renewed", method);
    if (is_held && !has_secret(method))
        return outcome_unchanged("already-so");
    if (has_secret(method) && stock->made_late++ >= MOST_MADE_LATE)
        return outcome_error("too-many-secrets", "");

    struct slice answer =
        has_secret(method) ? plugin_generate(list, method, holder.address.s) : SLICE("data \n");
    plugin_store(list, method, holder.address.s, answer);
    list_log(list, "credential %s %s", holder.address.s, method);
    quota_refill(list, proof_guesses(method), holder.address);
    tell(list, &holder, is_held ? "credential-renewed" : "credential-given", method,
         record_body(answer));
    return outcome_done("credential-told", holder.address.s);
}

struct outcome enrol_choose(struct list *list, const struct actor *actor, struct slice answer)
{
    struct subscriber holder;
    struct outcome outcome = actor_may(list, actor, DEED_SERVE_ONESELF, actor->address);
    if (!outcome_failed(outcome))
        outcome = actor_may(list, actor, DEED_VOUCH, "password");
    if (outcome_failed(outcome))
        return outcome;
    if (!subscriber_find(list->subscribers, slice_of(actor->address), &holder))
        return outcome_error("not-subscribed", "");
    if (!plugin_store(list, "password", actor->address, answer))
        return outcome_error("password-unfit", "");
    list_log(list, "credential %s password", actor->address);
    return outcome;
}

struct outcome enrol_recall(struct list *list, const struct actor *actor, const char *address,
                            const char *method)
{
    struct subscriber holder = {0};
    struct outcome outcome = may_touch(list, actor, address, method, &holder);
    if (!outcome_failed(outcome) && holder.flags & FLAG_ADMIN)
        outcome = actor_may(list, actor, DEED_ENROL, address);
    if (outcome_failed(outcome))
        return outcome;
    credential_store(list->credentials, holder.address, method, SLICE(""));
    list_log(list, "credential --remove %s %s", address, method);
    tell(list, &holder, "credential-taken", method, SLICE(""));
    return outcome;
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
    if (!spared.count)
        alias_prune(list, NULL);
    map_free(&orphans);
    map_free(&spared);
}
