/* ll-auth-password: a line "password SECRET" or an Approved: field, against a crypt(3) hash. */

#include <signal.h>
#include <stdio.h>
#include <termios.h>

#include <crypt.h>

#include "base/charset.h"
#include "base/error.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "mail/header.h"
#include "mail/message.h"
#include "mail/words.h"
#include "methods/method.h"
#include "typed/lines.h"
#include "typed/punctuation.h"
#include "typed/secret.h"

/* yescrypt's default is for what people choose. Eighty random bits need only its lowest cost. */
enum { COST_DEFAULT = 0, COST_LOWEST = 1 };

static const char *hash(const char *password, const char *setting)
{
    static struct crypt_data work;
    const char *result = crypt_rn(password, setting, &work, sizeof work);
    return result && *result != '*' ? result : NULL;
}

static bool matches(struct slice password, struct slice hashes, const char *address)
{
    for (struct slice stored;
         password.len < CRYPT_MAX_PASSPHRASE_SIZE && slice_line(&hashes, &stored);) {
        const char *setting = text_string(stored), *computed = hash(text_string(password), setting);
        if (computed && token_equal(slice_of(computed), stored))
            return true;
        if (crypt_checksalt(setting) == CRYPT_SALT_INVALID)
            complain("credentials: the password of %s is not a hash; set it with ll-credential",
                     address);
        else if (!computed)
            die_system("cannot compute a password hash");
    }
    return false;
}

static void check(const struct request *request)
{
    struct offer offer = method_offer(SECRET_PASSWORD);
    struct slice password = offer.typed, hashes = method_data();
    if (!password.len)
        password =
            slice_of(words_decode(header_get(message_read(LIMIT_MESSAGE).header, "Approved")));
    if (!password.len)
        password = offer.quoted;
    if (!password.len) {
        method_say("verdict", "absent");
        return;
    }
    struct slice as_typed = punctuation_to_ascii(password);
    /* A dash was typed as two hyphens, or as one between spaces. */
    struct slice spaced = text_replace(as_typed, SLICE(" -- "), SLICE(" - "));
    if (matches(password, hashes, request->address) ||
        (!slice_equal(as_typed, password) &&
         (matches(as_typed, hashes, request->address) ||
          (spaced.len < as_typed.len && matches(spaced, hashes, request->address))))) {
        method_say("verdict", "pass");
        method_say("hide", text_string(password));
    } else {
        method_fail("password-wrong");
    }
}

static void store(const char *password, unsigned long cost)
{
    const char *setting = crypt_gensalt("$y$", cost, NULL, 0),
               *result = setting ? hash(password, setting) : NULL;
    if (!result)
        die_system("cannot compute a password hash");
    method_say("data", result);
}

static struct termios terminal;

static void restore_and_end(int number)
{
    tcsetattr(0, TCSAFLUSH, &terminal);
    signal(number, SIG_DFL);
    raise(number);
}

static struct slice ask(const char *prompt)
{
    char line[2 * CRYPT_MAX_PASSPHRASE_SIZE] = "";
    struct termios quiet = terminal;
    quiet.c_lflag = (quiet.c_lflag & ~(tcflag_t)ECHO) | ECHONL;
    signal(SIGINT, restore_and_end);
    if (tcsetattr(0, TCSAFLUSH, &quiet))
        die_system("cannot turn off the terminal's echo");
    fputs(prompt, stderr);
    const char *got = fgets(line, sizeof line, stdin);
    tcsetattr(0, TCSAFLUSH, &terminal);
    return slice_trim(slice_of(text_format("%s", got ? got : "")));
}

static struct slice read_password(const char *address)
{
    if (tcgetattr(0, &terminal)) {
        struct slice text = charset_decode_file(input_capture(0, LIMIT_LINE));
        return slice_trim(slice_cut(&text, '\n'));
    }
    struct slice password = ask(text_format("Password for %s: ", address));
    if (password.len && !slice_equal(password, ask("The same again: ")))
        die(EXIT_REFUSED, "the two passwords differ");
    return password;
}

static void enrol(const struct request *request)
{
    if (request->count)
        die(EXIT_USAGE,
            "a password is never an argument, where others could see it; type it or pipe it in");
    struct slice password = read_password(request->address);
    struct slice line = slice_of(text_format("password %.*s", SLICE_ARG(password)));
    if (!password.len || password.len >= CRYPT_MAX_PASSPHRASE_SIZE)
        die(EXIT_REFUSED, "a password must have from 1 to %d bytes", CRYPT_MAX_PASSPHRASE_SIZE - 1);
    if (!utf8_is_plain(password) || !slice_equal(lines_clean_one(line), line))
        die(EXIT_REFUSED, "this password would not survive in mail; use UTF-8 without tabs, "
                          "special spaces or links");
    store(text_string(password), COST_DEFAULT);
}

static void generate(const struct request *request)
{
    const char *password = token_random();
    store(password, COST_LOWEST);
    method_say_body(
        method_text(request, "password", slice_of(text_format("password %s\n", password))));
}

static void audit(const struct request *request)
{
    (void)request;
    /* Almost any word is a setting for DES, but no hash has fewer than 13 characters. */
    for (struct slice hashes = method_data(), line; slice_line(&hashes, &line);)
        if (line.len < 13 || crypt_checksalt(text_string(line)) == CRYPT_SALT_INVALID)
            method_say("problem", "it is not a crypt(3) hash");
}

int main(int argc, char **argv)
{
    method_main(&(struct method){"password",
                                 "Checks a line \"password SECRET\" or an Approved: field.", check,
                                 enrol, generate, audit, NULL},
                argc, argv);
}
