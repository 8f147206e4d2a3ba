/* Short names that cannot be guessed: random, or made from a keyed digest. */

#ifndef LL_BASE_TOKEN_H
#define LL_BASE_TOKEN_H

#include "base/slice.h"

/* 80 bits in lower-case letters and digits, so that they survive in an address. */
enum { TOKEN_LENGTH = 16 };

const char *token_random(void);
bool token_is_valid(struct slice token);

/* HMAC-SHA-256 of the purpose and the data, in hex, or cut down to a token. */
const char *token_digest(struct slice key, const char *purpose, struct slice data);
const char *token_keyed(struct slice key, const char *purpose, struct slice data);

/*
 * Text that nobody without the key can read, make or alter, in the letters of a token. Opening
 * gives NULL for anything that was not sealed with this key for this purpose.
 */
const char *token_seal(struct slice key, const char *purpose, const char *text);
const char *token_open(struct slice key, const char *purpose, struct slice sealed);

/* Takes the same time wherever the two differ. */
bool token_equal(struct slice a, struct slice b);

#endif
