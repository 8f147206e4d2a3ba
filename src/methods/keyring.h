/* The list's OpenPGP keys. Only this uses gpgme, and so only ll-auth-gpg is linked with it. */

#ifndef LL_METHODS_KEYRING_H
#define LL_METHODS_KEYRING_H

#include "base/slice.h"
#include "methods/signed.h"

/* Comes before the others. */
void keyring_open(const char *dir);

struct signature {
    const char *fingerprint; /* of the key or subkey that made it */
    unsigned long made;
    const char *problem; /* a phrase, or NULL */
};

/* Fills the array and returns the count. For a block, also sets the text that it covers. */
size_t keyring_verify(struct signed_text *text, struct signature signatures[MOST_SIGNED]);

/* Why this signer does not count for whoever has the fingerprints on record, one a line; or NULL.
 */
const char *keyring_check_signer(const char *fingerprint, struct slice on_record);

/* Adds the one public key in a file, and returns its fingerprint. Exits if the file is unfit. */
const char *keyring_import(struct slice file, const char *name);

/* What is wrong with a key, in words; or NULL. */
const char *keyring_audit(const char *fingerprint);

#endif
