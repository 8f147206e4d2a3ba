/* The secrets that a message offers, right or wrong. */

#ifndef LL_AUTH_OFFERS_H
#define LL_AUTH_OFFERS_H

#include "base/map.h"
#include "base/slice.h"
#include "mail/message.h"

struct offers {
    bool has_new_password;
    struct map passwords, otps; /* in the keys */
    size_t most;                /* of each */

    /* If set, it helps to cut a password from a command line that has been joined to it. */
    bool (*is_command)(struct slice word);
};

/*
 * Enters what password lines, otp lines and Approved: fields offer, in every part, attachments
 * and enclosed messages included. An otp line counts only if it is well-formed. A password line
 * that may have been damaged gives several candidates.
 */
void offers_collect(struct offers *offers, const struct message *message);
void offers_free(struct offers *offers);

#endif
