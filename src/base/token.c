/* Random and keyed tokens. */

#include "base/token.h"

#include <sha2.h>
#include <skalibs/fmtscan.h>
#include <skalibs/random.h>

#include "base/pool.h"
#include "base/text.h"

/* No i, l, o or u: tokens are also passwords, which people read and type. */
static const char alphabet[] = "0123456789abcdefghjkmnpqrstvwxyz";

static const char *spell(const uint8_t *bytes)
{
    char *token = pool_alloc(TOKEN_LENGTH + 1);
    for (size_t i = 0; i < TOKEN_LENGTH; i++)
        token[i] = alphabet[bytes[i] % 32];
    return token;
}

const char *token_random(void)
{
    uint8_t bytes[TOKEN_LENGTH];
    random_buf((char *)bytes, sizeof bytes);
    return spell(bytes);
}

bool token_is_valid(struct slice token)
{
    return token.len == TOKEN_LENGTH && slice_all(token, alphabet);
}

static void start_padded(SHA2_CTX *hash, struct slice key, uint8_t pad)
{
    uint8_t block[SHA256_BLOCK_LENGTH];
    for (size_t i = 0; i < sizeof block; i++)
        block[i] = (uint8_t)(i < key.len ? key.s[i] : 0) ^ pad;
    SHA256Init(hash);
    SHA256Update(hash, block, sizeof block);
}

static void hmac(uint8_t *sum, struct slice key, const char *purpose, struct slice data)
{
    SHA2_CTX hash;
    start_padded(&hash, key, 0x36);
    SHA256Update(&hash, (const uint8_t *)purpose, strlen(purpose) + 1);
    SHA256Update(&hash, (const uint8_t *)data.s, data.len);
    SHA256Final(sum, &hash);
    start_padded(&hash, key, 0x5c);
    SHA256Update(&hash, sum, SHA256_DIGEST_LENGTH);
    SHA256Final(sum, &hash);
}

const char *token_digest(struct slice key, const char *purpose, struct slice data)
{
    uint8_t sum[SHA256_DIGEST_LENGTH];
    char *hex = pool_alloc(2 * sizeof sum + 1);
    hmac(sum, key, purpose, data);
    ucharn_fmt(hex, (const char *)sum, sizeof sum);
    return hex;
}

const char *token_keyed(struct slice key, const char *purpose, struct slice data)
{
    uint8_t sum[SHA256_DIGEST_LENGTH];
    hmac(sum, key, purpose, data);
    return spell(sum);
}

/* The text's own keyed token chooses the key stream, as in RFC 5297, so none is used twice. */
static void scramble(char *bytes, size_t len, struct slice key, struct slice tag)
{
    uint8_t stream[SHA256_DIGEST_LENGTH];
    for (size_t i = 0; i < len; i++) {
        if (i % sizeof stream == 0)
            hmac(stream, key, text_format("stream %zu", i), tag);
        bytes[i] = (char)(bytes[i] ^ stream[i % sizeof stream]);
    }
}

const char *token_seal(struct slice key, const char *purpose, const char *text)
{
    const char *tag = token_keyed(key, purpose, slice_of(text));
    size_t len = strlen(text);
    char *bytes = memcpy(pool_alloc(len + 2), text, len);
    scramble(bytes, len, key, slice_of(tag));

    stralloc sealed = {0};
    text_add_string(&sealed, tag);
    for (size_t bit = 0; bit < 8 * len; bit += 5) {
        unsigned pair = (uint8_t)bytes[bit / 8] << 8 | (uint8_t)bytes[bit / 8 + 1];
        text_add_char(&sealed, alphabet[pair >> (11 - bit % 8) & 31]);
    }
    return text_keep(&sealed).s;
}

const char *token_open(struct slice key, const char *purpose, struct slice sealed)
{
    enum { LONGEST = 2000 };
    if (sealed.len <= TOKEN_LENGTH || sealed.len > LONGEST || !slice_all(sealed, alphabet))
        return NULL;
    char *text = pool_alloc(sealed.len);
    size_t len = 0;
    unsigned bits = 0, count = 0;
    for (size_t i = TOKEN_LENGTH; i < sealed.len; i++) {
        bits = (bits << 5 | (unsigned)(strchr(alphabet, sealed.s[i]) - alphabet)) & 0xffff;
        if ((count += 5) >= 8)
            text[len++] = (char)(bits >> (count -= 8));
    }
    scramble(text, len, key, slice_upto(sealed, TOKEN_LENGTH));
    return token_equal(sealed, slice_of(token_seal(key, purpose, text))) ? text : NULL;
}

bool token_equal(struct slice a, struct slice b)
{
    volatile unsigned char difference = a.len != b.len;
    for (size_t i = 0; i < a.len && i < b.len; i++)
        difference |= (unsigned char)(a.s[i] ^ b.s[i]);
    return !difference;
}
