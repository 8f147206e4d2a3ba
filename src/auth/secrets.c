/* The secrets in a message. */

#include "auth/secrets.h"

#include "auth/plugin.h"
#include "auth/redact.h"
#include "base/process.h"
#include "base/record.h"
#include "list/state.h"
#include "typed/secret.h"

enum { MOST_CANDIDATES = 10 };

/* Whether a post goes through shows whether its password was right, so these are guesses too. */
static const struct quota guesses = {"guess-in-prose", 30};

/* Enters the real ones among the candidates. Returns false if they cannot all be tried. */
static bool find_real(struct transaction *txn, struct slice address, const struct map *candidates,
                      struct map *real)
{
    struct slice hashes = credential_data(&txn->credentials, address, "password"), answer;
    for (size_t i = 0; hashes.len && i < candidates->count; i++) {
        struct slice candidate = map_key(candidates, i);
        if (map_get(real, candidate, NULL))
            continue;
        if (i == MOST_CANDIDATES || !quota_left(txn, &guesses, address))
            return false;
        struct slice line = slice_of(text_format("password %s\n", candidate.s));
        if (plugin_check(txn->list, "password", address.s, hashes, SLICE(""), line, &answer) ==
            VERDICT_PASS)
            map_set(real, candidate, SLICE(""));
        else
            quota_use(txn, &guesses, address);
    }
    return true;
}

struct slice strip_secrets(struct step *step, struct transaction *txn, const struct proof *proof,
                           bool is_prose)
{
    struct slice address = slice_of(step->author.address), fields = proof->answer,
                 clean = record_body(proof->answer);
    struct message message = clean.len ? message_parse(clean) : step->message;
    struct map passwords = {0}, otps = {0};
    struct removal removal = {
        .all_passwords = !is_prose && credential_data(&txn->credentials, address, "password").len,
        .all_otps = !is_prose && credential_data(&txn->credentials, address, "skey").len,
        .may_blot = !is_prose,
    };
    for (const char *secret; (secret = record_next(&fields, "hide")) && *secret;)
        map_set(&removal.secrets, slice_of(secret), SLICE(""));
    secret_collect(&message, &passwords, &otps, MOST_CANDIDATES + 1);

    size_t asked_for = removal.secrets.count;
    bool certain =
        !message.problem && (!is_prose || find_real(txn, address, &passwords, &removal.secrets));
    if (removal.secrets.count > asked_for && strcmp(proof->method, "password") != 0)
        process_export("LL_UNASKED", "password");
    if (otps.count && strcmp(proof->method, "skey") != 0)
        process_export("LL_UNASKED", "otp");
    for (size_t i = 0; i < otps.count; i++)
        map_set(&removal.secrets, map_key(&otps, i), SLICE(""));

    clean = message.raw;
    if (certain && (removal.secrets.count || passwords.count || removal.all_otps))
        certain = scrub_message(&message, &removal, &clean);
    map_free(&passwords);
    map_free(&otps);
    map_free(&removal.secrets);
    if (!certain)
        step_refuse(step, txn, message.problem ? message.problem : "secret-remains", "");
    return clean;
}
