/* Choosing among a subscriber's methods. */

#include "auth/proof.h"

#include "actions/hold.h"
#include "auth/plugin.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/record.h"
#include "list/config.h"
#include "list/method.h"
#include "list/state.h"
#include "mail/body.h"
#include "notice/texts.h"
#include "typed/lines.h"

enum { GUESSES_PER_HOUR = 10 };

struct seeker {
    struct step *step;
    struct transaction *txn;
    const struct subscriber *user;
    struct slice text;
    const char *failure; /* why the first proof that was offered is no good */
    bool replayed;       /* perhaps; then no other proof in the message counts either */
};

const char *proof_words(const struct list *list, const char *field)
{
    struct slice detail = slice_of(field);
    const char *key = text_string(slice_cut(&detail, ' '));
    return phrase(list, key, text_string(detail));
}

/* The subscriber's methods at or above the level, strongest first, ended by one without a name. */
static struct proof *candidates(const struct seeker *seeker, int least)
{
    const char **methods = credential_methods(&seeker->txn->credentials, seeker->user->address);
    size_t count = 0;
    while (methods[count])
        count++;
    struct proof *sorted = pool_alloc((count + 1) * sizeof *sorted);
    for (count = 0; *methods; methods++) {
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

/* A "once" field is the time when the proof was made, and a name for it. */
static const char *spent_path(struct list *list, const char *once, int64_t *made)
{
    struct slice rest = slice_of(once);
    *made = slice_number(slice_word(&rest));
    return state_path(list, "spent", once);
}

void proof_spend(struct transaction *txn, struct slice answer)
{
    int64_t made;
    for (const char *once; (once = record_next(&answer, "once"));) {
        const char *path = spent_path(txn->list, once, &made);
        transaction_write(txn, path, slice_of(text_format("made %lld\n", (long long)made)));
    }
}

static const char *staleness(struct list *list, struct slice answer)
{
    int64_t made, now = time(NULL), days = config_number(list, "auth.maxage");
    struct slice horizon;
    for (const char *once; (once = record_next(&answer, "once"));) {
        if (file_exists(list_path(list, "%s", spent_path(list, once, &made))))
            return "proof-used";
        if (made > now + DAY)
            return "proof-from-future";
        if (days && made < now - days * DAY)
            return text_format("proof-too-old %d", (int)days);
        file_read(list_path(list, "state/horizon"), &horizon);
        if (made <= record_number(horizon, "made"))
            return "proof-forgotten";
    }
    return NULL;
}

/* Counts a wrong guess, and says why the answer must be disregarded, if it must. */
static const char *throttle(struct seeker *seeker, const struct proof *proof, enum verdict verdict)
{
    /* Signatures and one-time passwords cannot be guessed, and forged ones must lock nobody out. */
    if (verdict == VERDICT_ABSENT || verdict == VERDICT_CONFIRM ||
        (method_standard_level(proof->method) >= 0 && strcmp(proof->method, "password") != 0))
        return NULL;
    const struct subscriber *user = seeker->user;
    struct quota guesses = {text_format("guess-%s", proof->method), GUESSES_PER_HOUR};
    unsigned left = quota_left(seeker->txn, &guesses, user->address);
    if (!left)
        return text_format("throttled %s", proof->method);
    if (verdict == VERDICT_FAIL)
        quota_use(seeker->txn, &guesses, user->address);
    /* Someone who keeps guessing reaches the limit anew every few minutes; once an hour will do. */
    static const struct quota warnings = {"throttle-notice", 1};
    if (verdict == VERDICT_FAIL && left == 1 && quota_left(seeker->txn, &warnings, user->address)) {
        quota_use(seeker->txn, &warnings, user->address);
        notice_queue(seeker->txn, &(struct notice){.text = "throttled",
                                                   .to = {user->address.s, user->name.s},
                                                   .detail = proof->method});
    }
    return NULL;
}

static bool holds(struct seeker *seeker, struct proof *proof)
{
    struct transaction *txn = seeker->txn;
    struct slice address = seeker->user->address;
    enum verdict verdict = plugin_check(txn->list, proof->method, address.s,
                                        credential_data(&txn->credentials, address, proof->method),
                                        seeker->step->message.raw, seeker->text, &proof->answer);
    const char *failure = throttle(seeker, proof, verdict);
    if (!failure && verdict == VERDICT_FAIL && !(failure = record_get(proof->answer, "reason")))
        failure = text_format("proof-wrong %s", proof->method);
    if (!failure && verdict == VERDICT_PASS && (failure = staleness(txn->list, proof->answer)))
        seeker->replayed = true;
    if (failure && !seeker->failure) {
        seeker->failure = failure;
        txn->method = proof->method;
    }
    if (failure || verdict == VERDICT_ABSENT)
        return false;
    proof->needs_cookie = verdict == VERDICT_CONFIRM && !hold_is_confirmed(seeker->step);
    proof->spent = plugin_store(txn, proof->method, address.s, proof->answer) ||
                   record_get(proof->answer, "once");
    proof_spend(txn, proof->answer);
    return true;
}

struct proof proof_seek(struct step *step, struct transaction *txn, const struct subscriber *user,
                        int level)
{
    struct seeker seeker = {step, txn, user,
                            .text = mend_as_text(mend_mail(body_as_typed(step->message.root)))};
    stralloc tried = {0};
    /* A wrong proof may be outweighed by a right one, but not by a method that needs none. */
    for (struct proof *proof = candidates(&seeker, level); proof->method && !seeker.replayed;
         proof++) {
        if ((seeker.failure && proof->level <= LEVEL_COOKIE) || !holds(&seeker, proof)) {
            const char *how = method_standard_level(proof->method) < 0
                                  ? "how-other"
                                  : text_format("how-%s", proof->method);
            text_add_format(&tried, "%s%s", tried.len ? " " : "",
                            phrase(step->list, how, proof->method));
            continue;
        }
        stralloc_free(&tried);
        return *proof;
    }
    const char *hints = text_keep(&tried).s;
    if (!seeker.failure)
        step_refuse(step, txn, *hints ? "no-proof" : "no-credential",
                    *hints ? hints : text_format("%d", level));
    struct slice detail = slice_of(seeker.failure);
    const char *reason = text_string(slice_cut(&detail, ' '));
    step_refuse(step, txn, reason, text_string(detail));
}
