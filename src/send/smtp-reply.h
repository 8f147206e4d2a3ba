/* Reading an SMTP server's replies (RFC 5321, section 4.2), whatever their length. */

#ifndef LL_SEND_SMTP_REPLY_H
#define LL_SEND_SMTP_REPLY_H

#include "base/slice.h"

struct smtp_input {
    char bytes[4096];
    size_t start, end;
};

struct smtp_reply {
    int code;          /* of its first line; 0 if that had none */
    struct slice text; /* its first few lines, each with its code and a line end */
    const char *fault; /* why it is not whole, or NULL */
    bool timed_out;
};

struct smtp_reply smtp_reply_read(int fd, struct smtp_input *input, int64_t deadline);

/* For the answer to EHLO: whether a line has this keyword, and what follows it. */
bool smtp_reply_offers(const struct smtp_reply *reply, const char *keyword, struct slice *argument);

#endif
