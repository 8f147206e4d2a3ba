/* Reports that a reader has marked a message as spam (RFC 5965). */

#ifndef LL_MAIL_COMPLAINT_H
#define LL_MAIL_COMPLAINT_H

#include "mail/message.h"

struct complaint {
    const char *recipient; /* "" if the report does not say */
    const char *words;     /* its kind, who sent it, and the subject of the message; one line */
};

bool complaint_read(const struct message *message, struct complaint *complaint);

#endif
