/* The words in which one-time passwords are spelt. */

#ifndef LL_BASE_DICTIONARY_H
#define LL_BASE_DICTIONARY_H

enum { OTP_WORDS = 2048 };
extern const char otp_dictionary[OTP_WORDS][5];

#endif
