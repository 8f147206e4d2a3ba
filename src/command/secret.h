/* Finding passwords in a message, and taking them out of it. */

#ifndef LL_COMMAND_SECRET_H
#define LL_COMMAND_SECRET_H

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

struct removal {
    struct map secrets; /* lines that offer one of these go, and it may stand nowhere else */
    bool all_passwords; /* every line that offers a password goes, right or wrong */
    bool all_otps;      /* likewise; well-formed ones always go */
    bool may_blot;      /* a secret in the middle of a line is blotted out, rather than fatal */
};

/* Gives the message without its secrets. Returns false if one might still be in it. */
bool secret_remove(const struct message *message, const struct removal *removal,
                   struct slice *clean);

#endif
