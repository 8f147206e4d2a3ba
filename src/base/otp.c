/* One-time passwords. */

#include "base/otp.h"

#include <stdlib.h>

#include <md4.h>
#include <md5.h>
#include <sha1.h>
#include <skalibs/uint32.h>
#include <skalibs/uint64.h>

#include "base/dictionary.h"
#include "base/limit.h"
#include "base/text.h"

static uint64_t fold_halves(const uint8_t *sum)
{
    uint64_t first, second;
    uint64_unpack_big((const char *)sum, &first);
    uint64_unpack_big((const char *)sum + 8, &second);
    return first ^ second;
}

static uint64_t md4(const uint8_t *bytes, size_t len)
{
    uint8_t sum[MD4_DIGEST_LENGTH];
    MD4_CTX context;
    MD4Init(&context);
    MD4Update(&context, bytes, len);
    MD4Final(sum, &context);
    return fold_halves(sum);
}

static uint64_t md5(const uint8_t *bytes, size_t len)
{
    uint8_t sum[MD5_DIGEST_LENGTH];
    MD5_CTX context;
    MD5Init(&context);
    MD5Update(&context, bytes, len);
    MD5Final(sum, &context);
    return fold_halves(sum);
}

/* The RFC folds five words into two, and turns the bytes of each around. */
static uint64_t sha1(const uint8_t *bytes, size_t len)
{
    uint8_t sum[SHA1_DIGEST_LENGTH];
    uint32_t word[5];
    SHA1_CTX context;
    SHA1Init(&context);
    SHA1Update(&context, bytes, len);
    SHA1Final(sum, &context);
    for (size_t i = 0; i < COUNT(word); i++)
        uint32_unpack((const char *)sum + 4 * i, &word[i]);
    return (uint64_t)(word[0] ^ word[2] ^ word[4]) << 32 | (word[1] ^ word[3]);
}

static const struct otp_algorithm {
    const char *name;
    uint64_t (*hash)(const uint8_t *bytes, size_t len);
} algorithms[] = {{"md4", md4}, {"md5", md5}, {"sha1", sha1}};

const struct otp_algorithm *otp_algorithm(struct slice name)
{
    slice_skip_nocase(&name, "otp-");
    for (size_t i = 0; i < COUNT(algorithms); i++)
        if (slice_is_nocase(name, algorithms[i].name))
            return &algorithms[i];
    return NULL;
}

const char *otp_algorithm_name(const struct otp_algorithm *algorithm)
{
    return algorithm->name;
}

uint64_t otp_start(const struct otp_algorithm *algorithm, struct slice seed, struct slice phrase)
{
    const char *both = text_format("%s%.*s", text_lower(seed), SLICE_ARG(phrase));
    return algorithm->hash((const uint8_t *)both, strlen(both));
}

uint64_t otp_step(const struct otp_algorithm *algorithm, uint64_t password)
{
    char bytes[8];
    uint64_pack_big(bytes, password);
    return algorithm->hash((const uint8_t *)bytes, sizeof bytes);
}

/* The two bits that fill six words of 11 bits: the sum of all pairs of bits. */
static unsigned checksum(uint64_t password)
{
    unsigned sum = 0;
    for (; password; password >>= 2)
        sum += password & 3;
    return sum & 3;
}

const char *otp_words(uint64_t password)
{
    stralloc words = {0};
    for (int shift = 53; shift > 0; shift -= 11)
        text_add_format(&words, "%s ", otp_dictionary[password >> shift & 0x7ff]);
    text_add_string(&words, otp_dictionary[(password & 0x1ff) << 2 | checksum(password)]);
    return text_keep(&words).s;
}

static bool parse_words(struct slice text, uint64_t *password)
{
    unsigned number = 0;
    *password = 0;
    text = slice_from(text, slice_span(text, DIGITS ".: ")); /* its number, copied from a sheet */
    for (int i = 0; i < 6; i++) {
        struct slice word = slice_word(&text);
        if (word.len > 4 || !slice_all(word, LETTERS))
            return false;
        for (number = 0; !slice_is_nocase(word, otp_dictionary[number]);)
            if (++number == OTP_WORDS)
                return false;
        *password = i < 5 ? *password << 11 | number : *password << 9 | number >> 2;
    }
    return !text.len && checksum(*password) == (number & 3);
}

/* Words come first, because some of them are also hex. */
bool otp_parse(struct slice text, uint64_t *password)
{
    if (!slice_skip_nocase(&text, "word:"))
        slice_skip_nocase(&text, "hex:");
    if (parse_words(text, password))
        return true;
    char digits[17] = "";
    size_t count = 0;
    for (size_t i = 0; i < text.len; i++) {
        if (char_is_space(text.s[i]))
            continue;
        if (count == 16 || !char_in(text.s[i], DIGITS "ABCDEFabcdef"))
            return false;
        digits[count++] = text.s[i];
    }
    *password = strtoull(digits, NULL, 16);
    return count == 16;
}
