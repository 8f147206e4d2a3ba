/* Changing credentials. */

#include "actions/enrol.h"

#include "auth/plugin.h"
#include "auth/proof.h"
#include "base/error.h"
#include "base/record.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/method.h"
#include "list/quota.h"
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

struct outcome enrol_newcomer(struct list *list, struct slice address, bool will_be_told,
                              struct slice *secret)
{
    if (config_is(list, "auth.mechanism", "none"))
        return OUTCOME_DONE;
    const char *method = config_get(list, "auth.mechanism");
    int level = method_standard_level(method);
    if (level > 0 && level <= LEVEL_COOKIE) { /* these have no data */
        credential_store(list->credentials, address, method, SLICE("\n"));
        return OUTCOME_DONE;
    }
    if (!will_be_told && level != LEVEL_HIGHEST)
        return (struct outcome){STATUS_DONE, "no-secret-made", method};
    struct slice answer = plugin_generate(list, method, address.s);
    if (!plugin_store(list, method, address.s, answer))
        return (struct outcome){STATUS_DONE, "no-credential-made", method};
    *secret = record_body(answer);
    return OUTCOME_DONE;
}
