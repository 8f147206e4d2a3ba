/* The list's GnuPG home, through gpgme. */

#include "methods/keyring.h"

#include <unistd.h>

#include <gpgme.h>

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/text.h"
#include "methods/packets.h"

enum { FEWEST_KEY_BITS = 2048, USUAL_VERSION = 4 };

static gpgme_ctx_t context;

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

void keyring_open(const char *dir)
{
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
}

static gpgme_data_t data_from(struct slice bytes)
{
    gpgme_data_t data;
    must(gpgme_data_new_from_mem(&data, bytes.s, bytes.len, 0), "hand data to gpgme");
    return data;
}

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

/* gpgme reports a gpg that was killed like one that found no good signature. */
static gpgme_error_t note_status(void *has_judged, const char *keyword, const char *arguments)
{
    (void)arguments;
    if (slice_among_nocase(slice_of(keyword),
                           "VALIDSIG BADSIG ERRSIG NODATA UNEXPECTED BADARMOR FAILURE ERROR"))
        *(bool *)has_judged = true;
    return 0;
}

static gpgme_signature_t run_verify(struct slice signature, gpgme_data_t text, bool detached)
{
    bool has_judged = false;
    gpgme_data_t input = data_from(signature);
    must(gpgme_set_ctx_flag(context, "full-status", "1"), "start gpgme");
    gpgme_set_status_cb(context, note_status, &has_judged);
    gpgme_error_t error = detached ? gpgme_op_verify(context, input, text, NULL)
                                   : gpgme_op_verify(context, input, NULL, text);
    gpgme_set_status_cb(context, NULL, NULL);
    gpgme_data_release(input);

    if (gpgme_err_code(error) & GPG_ERR_SYSTEM_ERROR || gpgme_err_code(error) == GPG_ERR_INV_ENGINE)
        must(error, "run gpg");
    if (!has_judged)
        die(EXIT_TEMPORARY, "%s ended without a verdict on a signature", gpg_path());
    return error ? NULL : gpgme_op_verify_result(context)->signatures;
}

static struct slice content_of(gpgme_data_t data)
{
    stralloc bytes = {0};
    gpgme_data_seek(data, 0, SEEK_SET);
    for (ssize_t got;
         (got = gpgme_data_read(data, text_reserve(&bytes, LIMIT_LINE), LIMIT_LINE)) > 0;)
        bytes.len += (size_t)got;
    return text_keep(&bytes);
}

static size_t verify_as_it_is(struct signed_text *text, struct signature signatures[MOST_SIGNED])
{
    struct slice block;
    struct packets packets = text->detached ? packets_read(text->signature)
                                            : packets_read_block(text->signature, &block);
    if (!packets.bytes.len)
        return 0;

    gpgme_data_t covered;
    if (text->detached)
        covered = data_from(text->text);
    else
        must(gpgme_data_new(&covered), "allocate memory");
    size_t count = 0;
    gpgme_signature_t one =
        run_verify(text->detached ? packets.bytes : block, covered, text->detached);
    for (; one && count < MOST_SIGNED; one = one->next)
        signatures[count++] = (struct signature){text_format("%s", text_or_empty(one->fpr)),
                                                 one->timestamp, problem_with(one)};
    if (!text->detached)
        text->text = content_of(covered);
    gpgme_data_release(covered);

    /* If gpg has read the packet at all, it knows who made it. */
    if (packets.version <= USUAL_VERSION ||
        (count &&
         slice_span(slice_of(signatures[0].fingerprint), "0") < strlen(signatures[0].fingerprint)))
        return count;
    signatures[0] = (struct signature){"", 0, text_format("gpg-version %d", packets.version)};
    return 1;
}

size_t keyring_verify(struct signed_text *text, struct signature signatures[MOST_SIGNED])
{
    size_t count = verify_as_it_is(text, signatures);
    if (!text->unstuffed.len || (count && !signatures[0].problem))
        return count;
    text->signature = text->unstuffed;
    return verify_as_it_is(text, signatures);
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

const char *keyring_check_signer(const char *fingerprint, struct slice on_record)
{
    gpgme_key_t key;
    must(gpgme_get_key(context, fingerprint, &key, 0), "look up a key");
    const char *problem = "gpg-other-key";
    for (struct slice line; slice_line(&on_record, &line);)
        if (slice_is_nocase(text_squeeze(line), key->fpr))
            problem = NULL;
    for (gpgme_subkey_t subkey = key->subkeys; subkey && !problem; subkey = subkey->next)
        if (!strcmp(subkey->fpr, fingerprint) && is_short(subkey))
            problem = "gpg-weak";
    gpgme_key_unref(key);
    return problem;
}

/* The fingerprint of the one public key in a file. */
static const char *inspect(struct slice file, const char *name)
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

const char *keyring_import(struct slice file, const char *name)
{
    /* Trust plays no part here, yet without this file gpg dies on meeting a revocation. */
    if (!file_exists(text_format("%s/trustdb.gpg", process_variable("GNUPGHOME"))))
        process_run((const char *[]){gpg_path(), "--batch", "--log-file", "/dev/null",
                                     "--trust-model", "pgp", "--check-trustdb", NULL},
                    NULL, SLICE(""));
    const char *fingerprint = inspect(file, name);
    gpgme_data_t data = data_from(file);
    gpgme_key_t key;
    gpgme_op_import(context, data); /* it may complain of the missing agent; the look-up decides */
    gpgme_data_release(data);
    must(gpgme_get_key(context, fingerprint, &key, 0), "import the key");
    gpgme_key_unref(key);
    return fingerprint;
}

const char *keyring_audit(const char *fingerprint)
{
    gpgme_key_t key;
    if (strlen(fingerprint) < 40 || gpgme_get_key(context, fingerprint, &key, 0))
        return "no key with this fingerprint is in the keyring";
    const char *problem = weakness(key);
    gpgme_key_unref(key);
    return problem;
}
