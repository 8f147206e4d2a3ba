/*
 * ll-auth-skey: one-time passwords (RFC 2289). A credential is "ALGORITHM COUNT SEED HEX", where
 * HEX is password number COUNT, the last one used. Hashing the next one, COUNT - 1, must give it.
 */

#include <inttypes.h>

#include "base/error.h"
#include "base/otp.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "methods/method.h"
#include "typed/secret.h"

enum { MOST_SKIPPED = 5, FEW_LEFT = 10, SHEET = 100 };

struct chain {
    const struct otp_algorithm *algorithm;
    int64_t count;
    struct slice seed;
    uint64_t password;
};

static bool parse(struct slice text, struct chain *chain)
{
    chain->algorithm = otp_algorithm(slice_word(&text));
    chain->count = slice_number(slice_word(&text));
    chain->seed = slice_word(&text);
    return chain->algorithm && chain->count >= 0 && chain->seed.len <= 16 &&
           slice_all(chain->seed, LETTERS DIGITS) && otp_parse(text, &chain->password);
}

static void store(const struct chain *chain)
{
    method_say("data",
               text_format("%s %" PRId64 " %s %016" PRIx64, otp_algorithm_name(chain->algorithm),
                           chain->count, text_lower(chain->seed), chain->password));
}

static const char *next_one(const struct chain *chain)
{
    return text_format("%" PRId64 " (otp-%s %" PRId64 " %s)", chain->count - 1,
                       otp_algorithm_name(chain->algorithm), chain->count - 1,
                       text_lower(chain->seed));
}

static const char *what_is_left(const struct chain *chain)
{
    if (!chain->count)
        return "otp-used-up";
    return text_format("%s %s", chain->count <= FEW_LEFT ? "otp-few" : "otp-next", next_one(chain));
}

/* Moves the chain on to the offered password, if that is the next or close behind it. */
static bool advance(struct chain *chain, uint64_t offered)
{
    uint64_t hashed = offered;
    for (int steps = 1; steps <= 1 + MOST_SKIPPED && steps <= chain->count; steps++)
        if ((hashed = otp_step(chain->algorithm, hashed)) == chain->password) {
            chain->count -= steps;
            chain->password = offered;
            return true;
        }
    return false;
}

static void check(const struct request *request)
{
    struct offer offer = method_offer(SECRET_OTP);
    struct slice secret = offer.typed.len ? offer.typed : offer.quoted, data = method_data(), line;
    struct chain chain;
    uint64_t offered;
    if (!secret.len) {
        method_say("verdict", "absent");
        return;
    }
    if (!slice_line(&data, &line) || !parse(line, &chain))
        die(EXIT_TEMPORARY,
            "credentials: the skey line of %s makes no sense; set it with ll-credential",
            request->address);
    if (!chain.count)
        method_fail("otp-used-up");
    else if (!otp_parse(secret, &offered))
        method_fail(text_format("otp-malformed %s", next_one(&chain)));
    else if (!advance(&chain, offered))
        method_fail(text_format("otp-wrong %s", next_one(&chain)));
    else {
        method_say("verdict", "pass");
        method_say("hide", text_string(secret));
        store(&chain);
        method_say("note", what_is_left(&chain));
    }
}

/* Nobody knows the pass phrase behind a sheet, so the sheet is all there is. */
static void generate(const struct request *request)
{
    struct chain chain = {otp_algorithm(SLICE("sha1")), SHEET,
                          slice_upto(slice_of(token_random()), 8), 0};
    uint64_t passwords[SHEET];
    chain.password = otp_start(chain.algorithm, chain.seed,
                               slice_of(text_format("%s%s", token_random(), token_random())));
    for (int i = 0; i < SHEET; i++) {
        passwords[i] = chain.password;
        chain.password = otp_step(chain.algorithm, chain.password);
    }
    stralloc sheet = {0};
    for (int i = SHEET - 1; i >= 0; i--)
        text_add_format(&sheet, "  %2d  %s\n%s", i, otp_words(passwords[i]),
                        i && i % 10 == 0 ? "\n" : "");
    store(&chain);
    method_say_body(method_text(request, "sheet", text_keep(&sheet)));
}

static void enrol(const struct request *request)
{
    if (!request->count) {
        generate(request);
        return;
    }
    stralloc words = {0};
    struct chain chain;
    for (int i = 0; i < request->count; i++)
        text_add_format(&words, "%s ", request->arguments[i]);
    if (!parse(text_keep(&words), &chain) || !chain.count)
        die(EXIT_USAGE,
            "expected ALGORITHM COUNT SEED OTP: md4, md5 or sha1; a number above 0; "
            "up to 16 letters and digits; and password number COUNT, as six words or in hex");
    store(&chain);
}

static void audit(const struct request *request)
{
    struct slice data = method_data(), line;
    struct chain chain;
    (void)request;
    if (!slice_line(&data, &line) || !parse(line, &chain))
        method_say("problem", "it is not ALGORITHM COUNT SEED OTP");
    else if (!chain.count)
        method_say("problem", "all the one-time passwords are used up");
}

int main(int argc, char **argv)
{
    method_main(&(struct method){"skey", "Checks a line \"otp SIX WORDS\" (RFC 2289).", check,
                                 enrol, generate, audit, NULL},
                argc, argv);
}
