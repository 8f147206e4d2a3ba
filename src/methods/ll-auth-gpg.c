/* ll-auth-gpg: an OpenPGP signature by the key whose fingerprint is the subscriber's credential. */

#include <gpgme.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "base/token.h"
#include "methods/method.h"
#include "methods/signed.h"

enum { LARGEST_SIGNATURE = 64 << 10, LARGEST_KEY = 16 << 20, FEWEST_KEY_BITS = 2048 };

static void must(gpgme_error_t error, const char *what)
{
    if (error)
        die(EXIT_TEMPORARY, "cannot %s: %s", what, gpgme_strerror(error));
}

static const char *gpg_path(void)
{
    const char *found = process_find("gpg");
    return found ? found : "/usr/bin/gpg";
}

static gpgme_ctx_t open_keyring(const char *dir)
{
    static gpgme_ctx_t context;
    const char *home = text_format("%s/keyring", dir);
    /* Without its options gpg would start an agent, write files and perhaps ask key servers. */
    if (access(text_format("%s/gpg.conf", home), R_OK))
        die_system("ll-check --repair can mend this: %s/gpg.conf", home);
    /* gpgme runs "gpg --version" for each home that it is told of, but not for this one. */
    process_export("GNUPGHOME", home);
    gpgme_set_global_flag("disable-gpgconf", "1");
    gpgme_set_global_flag("gpg-name", gpg_path());
    gpgme_check_version(NULL);
    must(gpgme_engine_check_version(GPGME_PROTOCOL_OpenPGP), "run gpg");
    must(gpgme_new(&context), "start gpgme");
    gpgme_set_offline(context, 1);
    return context;
}

static gpgme_data_t data_from(struct slice bytes)
{
    gpgme_data_t data;
    must(gpgme_data_new_from_mem(&data, bytes.s, bytes.len, 0), "hand data to gpgme");
    return data;
}

struct signature {
    const char *fingerprint; /* of the key or subkey that made it */
    unsigned long made;
    const char *problem;
};

static const char *problem_with(gpgme_signature_t signature)
{
    gpgme_hash_algo_t hash = signature->hash_algo;
    switch (gpgme_err_code(signature->status)) {
    case GPG_ERR_NO_ERROR:
        if (hash == GPGME_MD_MD5 || hash == GPGME_MD_SHA1 || hash == GPGME_MD_RMD160)
            return "gpg-weak";
        return signature->wrong_key_usage || !signature->fpr ? "gpg-bad" : NULL;
    case GPG_ERR_KEY_EXPIRED:
    case GPG_ERR_SIG_EXPIRED:
        return "gpg-expired";
    case GPG_ERR_CERT_REVOKED:
        return "gpg-revoked";
    case GPG_ERR_NO_PUBKEY:
        return "gpg-unknown";
    case GPG_ERR_DIGEST_ALGO:
        return "gpg-weak";
    default:
        return "gpg-bad";
    }
}

/* Fills the array and returns the count. For a block, also sets the text that it covers. */
static size_t verify_as_it_is(gpgme_ctx_t context, struct signed_text *text,
                              struct signature signatures[MOST_SIGNED])
{
    if (text->detached && text->signature.len > LARGEST_SIGNATURE)
        return 0;
    gpgme_data_t input = data_from(text->signature), covered;
    if (text->detached)
        covered = data_from(text->text);
    else
        must(gpgme_data_new(&covered), "allocate memory");
    gpgme_error_t error = gpgme_op_verify(context, input, text->detached ? covered : NULL,
                                          text->detached ? NULL : covered);
    if (gpgme_err_code(error) & GPG_ERR_SYSTEM_ERROR || gpgme_err_code(error) == GPG_ERR_INV_ENGINE)
        must(error, "run gpg");
    size_t count = 0;
    gpgme_verify_result_t result = error ? NULL : gpgme_op_verify_result(context);
    for (gpgme_signature_t one = result ? result->signatures : NULL; one && count < MOST_SIGNED;
         one = one->next)
        signatures[count++] = (struct signature){text_format("%s", one->fpr ? one->fpr : ""),
                                                 one->timestamp, problem_with(one)};

    stralloc plain = {0};
    gpgme_data_seek(covered, 0, SEEK_SET);
    for (ssize_t got;
         !text->detached &&
         (got = gpgme_data_read(covered, text_reserve(&plain, LIMIT_LINE), LIMIT_LINE)) > 0;)
        plain.len += (size_t)got;
    if (!text->detached)
        text->text = text_keep(&plain);
    gpgme_data_release(input);
    gpgme_data_release(covered);
    return count;
}

static size_t verify(gpgme_ctx_t context, struct signed_text *text,
                     struct signature signatures[MOST_SIGNED])
{
    size_t count = verify_as_it_is(context, text, signatures);
    if (!text->unstuffed.len || (count && !signatures[0].problem))
        return count;
    text->signature = text->unstuffed;
    return verify_as_it_is(context, text, signatures);
}

static bool is_short(gpgme_subkey_t key)
{
    return key->pubkey_algo <= GPGME_PK_DSA && key->length < FEWEST_KEY_BITS;
}

static const char *weakness(gpgme_key_t key)
{
    if (key->revoked || key->expired)
        return key->revoked ? "the key is revoked" : "the key has expired";
    return is_short(key->subkeys) ? "the key is too short" : NULL;
}

static const char *problem_with_key(gpgme_ctx_t context, const char *fingerprint,
                                    struct slice on_record)
{
    gpgme_key_t key;
    must(gpgme_get_key(context, fingerprint, &key, 0), "look up a key");
    const char *problem = "gpg-other-key";
    for (struct slice line; slice_line(&on_record, &line);)
        if (slice_is(text_squeeze(line), key->fpr))
            problem = NULL;
    for (gpgme_subkey_t subkey = key->subkeys; subkey && !problem; subkey = subkey->next)
        if (!strcmp(subkey->fpr, fingerprint) && is_short(subkey))
            problem = "gpg-weak";
    gpgme_key_unref(key);
    return problem;
}

/* Named by key, time and text, not by its bytes: those change with the armour and the wrapping. */
static void say_once(const struct signature *signature, struct slice text)
{
    stralloc essence = {0};
    for (size_t i = 0; i < text.len; i++)
        if (text.s[i] && !char_is_space(text.s[i]))
            text_add_char(&essence, text.s[i]);
    method_say("once",
               text_format("%lu %s", signature->made,
                           token_digest(SLICE(""), signature->fingerprint, text_keep(&essence))));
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
    gpgme_ctx_t context = open_keyring(request->dir);
    struct signature signatures[MOST_SIGNED] = {{.problem = "gpg-bad"}};
    struct slice on_record = method_data();
    bool proven = false;
    count = verify(context, found, signatures);
    for (struct signature *one = signatures; one < signatures + count; one++)
        if (!one->problem &&
            !(one->problem = problem_with_key(context, one->fingerprint, on_record))) {
            say_once(one, found->text);
            proven = true;
        }
    if (!proven) {
        method_fail(signatures[0].problem);
        return;
    }
    const char *to;
    struct slice covered = signed_message(&message, found, &to);
    method_say("verdict", "pass");
    method_say("signed-to", to);
    method_say_body(covered);
}

/* Names every good signature anywhere in the message, so that none can be used later. */
static void survey(const struct request *request)
{
    struct message message = message_read(LIMIT_MESSAGE);
    struct signed_text found[MOST_SIGNED];
    struct signature signatures[MOST_SIGNED];
    size_t count = signed_find(&message, true, found);
    gpgme_ctx_t context = count ? open_keyring(request->dir) : NULL;
    for (size_t i = 0; i < count; i++)
        for (size_t j = verify(context, &found[i], signatures); j--;)
            if (!signatures[j].problem)
                say_once(&signatures[j], found[i].text);
}

/* The fingerprint of the one public key in a file. */
static const char *inspect(gpgme_ctx_t context, struct slice file, const char *name)
{
    gpgme_data_t data = data_from(file);
    const char *fingerprint = NULL;
    if (slice_find(file, SLICE("PRIVATE KEY BLOCK")) || char_in(slice_first(file), "\x94\x95\xc5"))
        die(EXIT_REFUSED,
            "%s: holds a secret key; give the public one (gpg --armor --export ADDRESS)", name);
    must(gpgme_op_keylist_from_data_start(context, data, 0), "run gpg");
    for (gpgme_key_t key; !gpgme_op_keylist_next(context, &key); gpgme_key_unref(key)) {
        if (fingerprint)
            die(EXIT_REFUSED, "%s: holds several keys; export only the subscriber's", name);
        if (weakness(key))
            complain("warning: %s: %s, so its signatures will be refused", name, weakness(key));
        fingerprint = text_format("%s", key->fpr);
    }
    gpgme_data_release(data);
    if (!fingerprint)
        die(EXIT_REFUSED, "%s: holds no OpenPGP key; gpg --armor --export ADDRESS writes one",
            name);
    return fingerprint;
}

static void enrol(const struct request *request)
{
    if (request->count != 1)
        die(EXIT_USAGE, "expected the file with the public key, or - for standard input");
    const char *name = request->arguments[0];
    struct slice file;
    if (!strcmp(name, "-"))
        file = file_capture(0, LARGEST_KEY);
    else if (!file_read(name, &file))
        die(EXIT_REFUSED, "%s: no such file", name);
    gpgme_ctx_t context = open_keyring(request->dir);
    /* Trust plays no part here, yet without this file gpg dies on meeting a revocation. */
    if (!file_exists(text_format("%s/keyring/trustdb.gpg", request->dir)))
        process_run((const char *[]){gpg_path(), "--batch", "--log-file", "/dev/null",
                                     "--trust-model", "pgp", "--check-trustdb", NULL},
                    SLICE(""));
    const char *fingerprint = inspect(context, file, name);
    gpgme_data_t data = data_from(file);
    gpgme_key_t key;
    gpgme_op_import(context, data); /* it may complain of the missing agent; the look-up decides */
    gpgme_data_release(data);
    must(gpgme_get_key(context, fingerprint, &key, 0), "import the key");
    gpgme_key_unref(key);
    method_say("data", fingerprint);
}

static void audit(const struct request *request)
{
    gpgme_ctx_t context = open_keyring(request->dir);
    gpgme_key_t key;
    for (struct slice on_record = method_data(), line; slice_line(&on_record, &line);) {
        const char *fingerprint = text_squeeze(line).s;
        if (strlen(fingerprint) < 40 || gpgme_get_key(context, fingerprint, &key, 0)) {
            method_say("problem", "no key with this fingerprint is in the keyring");
            continue;
        }
        method_say("problem", weakness(key));
        gpgme_key_unref(key);
    }
}

int main(int argc, char **argv)
{
    method_main(&(struct method){"gpg", "Checks a PGP/MIME or inline signature.", check, enrol,
                                 NULL, audit, survey},
                argc, argv);
}
