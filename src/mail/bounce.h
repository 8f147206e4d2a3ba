/* Reading bounces: delivery status notifications (RFC 3464), qmail's own format, and prose. */

#ifndef LL_MAIL_BOUNCE_H
#define LL_MAIL_BOUNCE_H

#include "mail/message.h"

struct failure {
    const char *recipient; /* "" if the report does not say */
    bool counts;           /* against the address, rather than against the message or its sender */
    const char *why;
};

/* What the message says of each recipient: at least one entry, and then one without a "why". */
const struct failure *bounce_read(const struct message *message);

#endif
