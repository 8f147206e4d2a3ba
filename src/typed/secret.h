/* Finding passwords in a message. */

#ifndef LL_TYPED_SECRET_H
#define LL_TYPED_SECRET_H

#include "base/map.h"
#include "mail/message.h"

enum secret_kind { SECRET_NONE, SECRET_PASSWORD, SECRET_OTP, SECRET_SHEET };

/* What a mended line has: "password SECRET", "Approved: SECRET", "otp WORDS" or "99 WORDS". */
enum secret_kind secret_in_line(struct slice line, struct slice *secret);

/*
 * Enters what all such lines and Approved: fields offer, in every part, attachments and enclosed
 * messages included. An otp line counts only if it is well-formed. A password line that may have
 * been damaged gives several candidates. Stops at "most" of each.
 */
void secret_collect(const struct message *message, struct map *passwords, struct map *otps,
                    size_t most);

/* Whether what a line has is a well-formed one-time password. */
bool secret_is_live_otp(enum secret_kind kind, struct slice secret);

#endif
