/* Taking secrets out of a message. */

#ifndef LL_AUTH_REDACT_H
#define LL_AUTH_REDACT_H

#include "base/map.h"
#include "base/slice.h"
#include "mail/message.h"

struct removal {
    struct map secrets; /* lines that offer one of these go, and it may stand nowhere else */
    bool all_passwords; /* every line that offers a password goes, right or wrong */
    bool all_otps;      /* likewise; well-formed ones always go */
    bool may_blot;      /* a secret in the middle of a line is blotted out, rather than fatal */
};

/* Gives the message without its secrets. Returns false if one might still be in it. */
bool redact_message(const struct message *message, const struct removal *removal,
                    struct slice *clean);

#endif
