/* Choosing among a subscriber's methods. */

#include "auth/proof.h"

#include "auth/once.h"
#include "auth/plugin.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "list/credential.h"
#include "list/method.h"
#include "mail/body.h"
#include "typed/lines.h"

struct seeker {
    struct list *list;
    struct slice address;
    struct slice message, text;
    struct trial trial;
    stralloc tried, guessed;
    bool replayed; /* perhaps; then no other proof in the message counts either */
};

struct quota proof_guesses(const char *method)
{
    return (struct quota){text_format("guess-%s", method), 10, AN_HOUR};
}

/* The subscriber's methods at or above the level, strongest first, ended by one without a name. */
static struct proof *candidates(const struct seeker *seeker, int least)
{
    const char **methods = credential_methods(seeker->list->credentials, seeker->address);
    struct proof *sorted = pool_alloc((text_count(methods) + 1) * sizeof *sorted);
    for (size_t count = 0; *methods; methods++) {
        struct proof proof = {.method = *methods, .level = plugin_level(*methods)};
        if (proof.level < least)
            continue;
        size_t i = count++;
        for (; i && sorted[i - 1].level < proof.level; i--)
            sorted[i] = sorted[i - 1];
        sorted[i] = proof;
    }
    return sorted;
}

/* Signatures and one-time passwords cannot be guessed, and forged ones must lock nobody out. */
static bool can_be_guessed(const char *method)
{
    return method_standard_level(method) < 0 || !strcmp(method, "password");
}

/* Why a proof that was offered is no good; or NULL. */
static const char *objection(struct seeker *seeker, const struct proof *proof, bool is_right)
{
    if (can_be_guessed(proof->method)) {
        if (!quota_left(seeker->list, proof_guesses(proof->method), seeker->address))
            return text_format("throttled %s", proof->method);
        if (!is_right)
            text_add_item(&seeker->guessed, proof->method);
    }
    if (!is_right) {
        const char *reason = record_get(proof->answer, "reason");
        return reason ? reason : text_format("proof-wrong %s", proof->method);
    }
    const char *stale = once_objection(seeker->list, proof->answer);
    seeker->replayed = stale;
    return stale;
}

static bool holds(struct seeker *seeker, struct proof *proof)
{
    /* A wrong proof may be outweighed by a right one, but not by a method that needs none. */
    if (seeker->trial.failure && proof->level <= LEVEL_COOKIE)
        return false;
    struct slice data = credential_data(seeker->list->credentials, seeker->address, proof->method);
    enum verdict verdict = plugin_check(seeker->list, proof->method, seeker->address.s, data,
                                        seeker->message, seeker->text, &proof->answer);
    proof->needs_confirmation = verdict == VERDICT_CONFIRM;
    if (verdict == VERDICT_ABSENT || verdict == VERDICT_CONFIRM)
        return proof->needs_confirmation;

    const char *failure = objection(seeker, proof, verdict == VERDICT_PASS);
    if (failure && !seeker->trial.failure) {
        seeker->trial.failure = failure;
        seeker->trial.failed_method = proof->method;
    }
    return !failure;
}

struct trial proof_seek(struct list *list, struct slice address, const struct message *message,
                        int level)
{
    struct seeker seeker = {list, address, .message = message->raw};
    struct proof *proof = candidates(&seeker, level);
    if (proof->method)
        seeker.text = lines_as_text(lines_from_mail(body_as_typed(message->root)));
    for (; proof->method && !seeker.replayed; proof++) {
        if (holds(&seeker, proof)) {
            seeker.trial.proof = *proof;
            break;
        }
        text_add_item(&seeker.tried, proof->method);
    }
    seeker.trial.tried = text_keep_array(&seeker.tried, sizeof(char *));
    seeker.trial.guessed = text_keep_array(&seeker.guessed, sizeof(char *));
    return seeker.trial;
}
