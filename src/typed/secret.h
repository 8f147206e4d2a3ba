/* Finding passwords in a message. */

#ifndef LL_TYPED_SECRET_H
#define LL_TYPED_SECRET_H

#include "base/slice.h"

enum secret_kind { SECRET_NONE, SECRET_PASSWORD, SECRET_OTP, SECRET_SHEET };

/* What a clean line has: "password SECRET", "Approved: SECRET", "otp WORDS" or "99 WORDS". */
enum secret_kind secret_in_line(struct slice line, struct slice *secret);

/* Whether a clean line is "newpassword SECRET", however it is mistyped. Gives the secret. */
bool secret_is_new_password(struct slice line, struct slice *secret);

/* Whether what a line has is a well-formed one-time password. */
bool secret_is_live_otp(enum secret_kind kind, struct slice secret);

#endif
