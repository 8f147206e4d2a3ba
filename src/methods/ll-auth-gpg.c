/* ll-auth-gpg: an OpenPGP signature by the key whose fingerprint is the subscriber's credential. */

#include "base/error.h"
#include "base/file.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "mail/message.h"
#include "methods/keyring.h"
#include "methods/method.h"
#include "methods/signed.h"

enum { LARGEST_KEY = 16 << 20 };

/* Named by key, time and text, not by its bytes: those change with the armour and the wrapping. */
static void say_once(const struct signature *signature, struct slice text)
{
    const char *name = token_digest(SLICE(""), signature->fingerprint, text_without_spaces(text));
    method_say("once", text_format("%lu %s", signature->made, name));
}

static void check(const struct request *request)
{
    struct message message = message_read(LIMIT_MESSAGE);
    struct signed_text found[MOST_SIGNED];
    size_t count = signed_find(&message, false, found);
    if (count != 1) {
        method_say("verdict", count ? "fail" : "absent");
        method_say("reason", count ? "gpg-several" : NULL);
        return;
    }
    keyring_open(request->dir);
    struct signature signatures[MOST_SIGNED] = {{.problem = "gpg-bad"}};
    struct slice on_record = method_data();
    bool proven = false;
    count = keyring_verify(found, signatures);
    for (struct signature *one = signatures; one < signatures + count; one++)
        if (!one->problem && !(one->problem = keyring_check_signer(one->fingerprint, on_record))) {
            say_once(one, found->text);
            proven = true;
        }
    if (!proven) {
        method_fail(signatures[0].problem);
        return;
    }
    struct signed_recipients recipients;
    struct slice covered = signed_message(&message, found, &recipients);
    method_say("verdict", "pass");
    method_say("signed-to", recipients.to);
    method_say("signed-cc", *recipients.cc ? recipients.cc : NULL);
    method_say_body(covered);
}

/* Names every good signature anywhere in the message, so that none can be used later. */
static void survey(const struct request *request)
{
    struct message message = message_read(LIMIT_MESSAGE);
    struct signed_text found[MOST_SIGNED];
    struct signature signatures[MOST_SIGNED];
    size_t count = signed_find(&message, true, found);
    if (count)
        keyring_open(request->dir);
    for (size_t i = 0; i < count; i++)
        for (size_t j = keyring_verify(&found[i], signatures); j--;)
            if (!signatures[j].problem)
                say_once(&signatures[j], found[i].text);
}

static void enrol(const struct request *request)
{
    if (request->count != 1)
        die(EXIT_USAGE, "expected the file with the public key, or - for standard input");
    const char *name = request->arguments[0];
    struct slice file;
    if (!strcmp(name, "-"))
        file = input_capture(0, LARGEST_KEY);
    else if (!file_read(name, &file))
        die(EXIT_REFUSED, "%s: no such file", name);
    keyring_open(request->dir);
    method_say("data", keyring_import(file, name));
}

static void audit(const struct request *request)
{
    keyring_open(request->dir);
    for (struct slice on_record = method_data(), line; slice_line(&on_record, &line);)
        method_say("problem", keyring_audit(text_squeeze(line).s));
}

int main(int argc, char **argv)
{
    method_main(&(struct method){"gpg", "Checks a PGP/MIME or inline signature.", check, enrol,
                                 NULL, audit, survey},
                argc, argv);
}
