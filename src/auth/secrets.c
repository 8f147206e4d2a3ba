/* The secrets in a message. */

#include "auth/secrets.h"

#include "auth/offers.h"
#include "auth/plugin.h"
#include "auth/redact.h"
#include "auth/search.h"
#include "auth/slips.h"
#include "base/map.h"
#include "base/otp.h"
#include "base/record.h"
#include "base/text.h"
#include "list/credential.h"
#include "list/method.h"

enum { MOST_CANDIDATES = 10 };

struct quota secrets_guesses(void)
{
    return (struct quota){"guess-in-prose", 30, AN_HOUR};
}

struct quota secrets_searches(void)
{
    return (struct quota){"search-for-slips", 30, AN_HOUR};
}

static bool is_password(const struct list *list, struct slice address, struct slice hashes,
                        struct slice candidate)
{
    struct slice line = slice_of(text_format("password %s\n", candidate.s));
    struct slice answer;
    return plugin_check(list, "password", address.s, hashes, SLICE(""), line, &answer) ==
           VERDICT_PASS;
}

/* Over the quota only a post that speaks of a password is refused: a forger can use the quota up.
 */
static void search_for_slips(struct list *list, struct slice address, const struct message *message,
                             const struct map *tried, struct stripped *result)
{
    struct slice hashes = credential_data(list->credentials, address, "password");
    if (!hashes.len)
        return;
    struct map guesses = {0};
    bool is_announced = slips_collect(message, &guesses);
    if (!quota_left(list, secrets_searches(), address)) {
        result->problem = is_announced ? "secret-remains" : NULL;
        map_free(&guesses);
        return;
    }
    for (size_t i = 0; i < guesses.count && !result->problem; i++)
        if (!map_get(tried, map_key(&guesses, i), NULL) &&
            is_password(list, address, hashes, map_key(&guesses, i)))
            result->problem = "has-password";
    result->was_searched = guesses.count && !result->problem;
    map_free(&guesses);
}

/* Enters the real ones among the candidates. Returns false if they cannot all be tried. */
static bool find_real(struct list *list, struct slice address, const struct map *candidates,
                      struct map *real, unsigned *guesses)
{
    struct slice hashes = credential_data(list->credentials, address, "password");
    for (size_t i = 0; hashes.len && i < candidates->count; i++) {
        struct slice candidate = map_key(candidates, i);
        if (map_get(real, candidate, NULL))
            continue;
        if (i == MOST_CANDIDATES || *guesses >= quota_left(list, secrets_guesses(), address))
            return false;
        if (is_password(list, address, hashes, candidate))
            map_set(real, candidate, SLICE(""));
        else
            ++*guesses;
    }
    return true;
}

static struct removal removal_for(struct list *list, struct stripping how)
{
    struct removal removal = {0};
    if (!how.is_prose) {
        removal.all_passwords = credential_data(list->credentials, how.address, "password").len;
        removal.all_otps = credential_data(list->credentials, how.address, "skey").len;
        removal.may_blot = true;
    }
    struct slice fields = how.proof->answer;
    for (const char *secret; (secret = record_next(&fields, "hide")) && *secret;)
        map_set(&removal.secrets, slice_of(secret), SLICE(""));
    return removal;
}

static bool has_telltale(const struct map *secrets)
{
    uint64_t otp;
    return secrets->count && text_squeeze(map_key(secrets, 0)).len >= SHORTEST_TELLTALE &&
           !otp_parse(map_key(secrets, 0), &otp);
}

/* A message with a new password must go nowhere else than straight to where that is hashed. */
static const char *objection_to_new_password(struct stripping how)
{
    if (!how.takes_new_password)
        return "new-password-misplaced";
    bool is_strong =
        how.proof->level >= method_standard_level("password") && !how.proof->needs_confirmation;
    return is_strong ? NULL : "new-password-unproven";
}

struct stripped secrets_strip(struct list *list, const struct message *whole, struct stripping how)
{
    struct slice covered = record_body(how.proof->answer);
    struct message message = covered.len ? message_parse(covered) : *whole;
    struct stripped result = {.problem = message.problem, .message = message.raw};
    if (result.problem)
        return result;

    struct removal removal = removal_for(list, how);
    struct offers offers = {.most = MOST_CANDIDATES + 1, .is_command = how.is_command};
    offers_collect(&offers, &message);

    size_t asked_for = removal.secrets.count;
    bool certain = !how.is_prose || find_real(list, how.address, &offers.passwords,
                                              &removal.secrets, &result.guesses);
    if (removal.secrets.count > asked_for && strcmp(how.proof->method, "password") != 0)
        result.unasked = "password";
    /* A password that is known is found wherever it stands, unless it is too short for that. */
    if (how.is_prose && certain && !result.unasked && !has_telltale(&removal.secrets))
        search_for_slips(list, how.address, &message, &offers.passwords, &result);
    if (offers.otps.count && strcmp(how.proof->method, "skey") != 0)
        result.unasked = "otp";
    for (size_t i = 0; i < offers.otps.count; i++)
        map_set(&removal.secrets, map_key(&offers.otps, i), SLICE(""));

    if (certain && (removal.secrets.count || offers.passwords.count || removal.all_otps))
        certain = redact_message(&message, &removal, &result.message);
    if (!certain)
        result.problem = "secret-remains";
    else if (offers.has_new_password && !result.problem)
        result.problem = objection_to_new_password(how);
    offers_free(&offers);
    map_free(&removal.secrets);
    return result;
}
