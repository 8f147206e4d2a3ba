/* Authenticating a message. */

#include "actions/authenticate.h"

#include "auth/once.h"
#include "auth/plugin.h"
#include "base/address.h"
#include "base/record.h"
#include "base/text.h"
#include "list/alias.h"
#include "list/credential.h"
#include "list/method.h"
#include "list/quota.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/table.h"
#include "store/transaction.h"

static struct slice holder_behind(const struct list *list, struct slice author)
{
    struct subscriber found;
    if (subscriber_find(list->subscribers, author, &found) || alias_owner(list, author, &found) ||
        subscriber_find(list->subscribers, slice_of(address_untagged(author)), &found))
        return found.address;
    return author;
}

static struct slice basis_of(struct list *list, struct slice author)
{
    stralloc basis = {0};
    text_add(&basis, table_get(list->subscribers, author));
    text_add(&basis, table_get(list->credentials, author));
    for (const char **method = credential_methods(list->credentials, author); *method; method++)
        text_add_format(&basis, "%d ", quota_left(list, proof_guesses(*method), author) > 0);
    text_add_format(&basis, "%u %d", quota_left(list, secrets_guesses(), author),
                    quota_left(list, secrets_searches(), author) > 0);
    return text_keep(&basis);
}

/* How the author could have proven who they are. */
static const char *hints(const struct list *list, const char *const *method)
{
    stralloc text = {0};
    for (; *method; method++) {
        const char *key =
            method_standard_level(*method) < 0 ? "how-other" : text_format("how-%s", *method);
        text_add_format(&text, "%s%s", text.len ? " " : "", phrase(list, key, *method));
    }
    return text_keep(&text).s;
}

static struct outcome why_unproven(const struct list *list, const struct trial *trial, int level)
{
    if (trial->failure) {
        struct slice detail = slice_of(trial->failure);
        const char *reason = text_string(slice_cut(&detail, ' '));
        return outcome_refused(reason, detail.s);
    }
    if (*trial->tried)
        return outcome_refused("no-proof", hints(list, trial->tried));
    return outcome_refused("no-credential", text_format("%d", level));
}

static struct outcome examine(struct list *list, struct claim claim, struct authentication *result)
{
    if (claim.message->problem)
        return outcome_refused(claim.message->problem, "");
    if (!subscriber_find(list->subscribers, result->author, &result->user) && claim.level)
        return outcome_refused(*claim.author ? "unknown-sender" : "no-author", claim.author);

    struct proof *proof = &result->trial.proof;
    if (claim.level > claim.given)
        result->trial = proof_seek(list, result->user.address, claim.message, claim.level);
    else
        *proof = (struct proof){claim.given ? "cookie" : "none", claim.given, .answer = SLICE("")};
    if (!proof->method && claim.is_own && !result->trial.failure && claim.level <= LEVEL_COOKIE)
        *proof = (struct proof){"cookie", LEVEL_COOKIE, SLICE(""), .needs_confirmation = true};
    if (!proof->method)
        return why_unproven(list, &result->trial, claim.level);
    result->needs_confirmation = proof->needs_confirmation && !claim.is_confirmed;

    struct stripping how = {result->holder, proof, claim.is_prose, claim.is_command, claim.is_own};
    result->stripped = secrets_strip(list, claim.message, how);
    if (result->stripped.problem)
        return outcome_refused(result->stripped.problem, "");

    /* A signed command is all that is left of its message, and is spent as the proof. */
    if (claim.is_prose || !record_get(proof->answer, "once")) {
        struct message onward = message_parse(result->stripped.message);
        result->signatures = once_survey(list, &onward);
    }
    return OUTCOME_DONE;
}

struct authentication authenticate_examine(struct list *list, struct claim claim)
{
    struct authentication result = {
        .user.address = SLICE(""), .signatures = SLICE(""), .author = slice_of(claim.author)};
    result.holder = holder_behind(list, result.author);
    result.basis = basis_of(list, result.holder);
    result.outcome = examine(list, claim, &result);
    return result;
}

static void count_guess(struct list *list, const struct subscriber *user, const char *method)
{
    /* Someone who keeps guessing reaches the limit anew every few minutes; once an hour will do. */
    static const struct quota warnings = {"throttle-notice", 1, AN_HOUR};
    quota_use(list, proof_guesses(method), user->address);
    if (quota_left(list, proof_guesses(method), user->address) ||
        !quota_left(list, warnings, user->address))
        return;
    quota_use(list, warnings, user->address);
    notice_queue(list, &(struct notice){.text = "throttled",
                                        .to = {user->address.s, user->name.s},
                                        .detail = method});
}

bool authenticate_settle(struct list *list, struct authentication *result)
{
    const struct trial *trial = &result->trial;
    const struct proof *proof = &trial->proof;
    bool is_spent_by_now =
        proof->method && !proof->needs_confirmation && once_objection(list, proof->answer);
    if (is_spent_by_now ||
        !slice_equal(basis_of(list, holder_behind(list, result->author)), result->basis)) {
        transaction_cancel(list->txn);
        return false;
    }

    for (const char *const *method = trial->guessed; method && *method; method++)
        count_guess(list, &result->user, *method);
    for (unsigned i = 0; i < result->stripped.guesses; i++)
        quota_use(list, secrets_guesses(), result->holder);
    if (result->stripped.was_searched)
        quota_use(list, secrets_searches(), result->holder);
    once_spend(list, result->signatures);
    if (proof->method) {
        list->txn->method = proof->method;
        bool is_renewed = plugin_store(list, proof->method, result->user.address.s, proof->answer);
        result->spent = is_renewed || record_get(proof->answer, "once");
        once_spend(list, proof->answer);
    } else if (trial->failure) {
        list->txn->method = trial->failed_method;
    }
    return true;
}
