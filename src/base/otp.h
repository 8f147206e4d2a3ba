/* One-time passwords as in RFC 2289. A password is 64 bits, with its first byte highest. */

#ifndef LL_BASE_OTP_H
#define LL_BASE_OTP_H

#include "base/slice.h"

/* "md4", "md5" or "sha1", in any case and with an optional "otp-"; NULL for anything else. */
const struct otp_algorithm *otp_algorithm(struct slice name);
const char *otp_algorithm_name(const struct otp_algorithm *algorithm);

/* Password number 0; and from any password, the one with the next higher number. */
uint64_t otp_start(const struct otp_algorithm *algorithm, struct slice seed, struct slice phrase);
uint64_t otp_step(const struct otp_algorithm *algorithm, uint64_t password);

/* Reads six words with a right checksum, or sixteen hex digits, in any case and spacing. */
bool otp_parse(struct slice text, uint64_t *password);
const char *otp_words(uint64_t password);

#endif
