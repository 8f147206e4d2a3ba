/* Reading bounces: delivery status notifications (RFC 3464), qmail's own format, and prose. */

#ifndef LL_MAIL_BOUNCE_H
#define LL_MAIL_BOUNCE_H

#include "mail/diagnosis.h"
#include "mail/message.h"

struct failure {
    const char *recipient; /* "" if the report does not say */
    enum cause cause;
    const char *words; /* the server's own, as one line of bounded length */
};

/* What the message says of each recipient: at least one entry, and then one without words. */
const struct failure *bounce_read(const struct message *message);

#endif
