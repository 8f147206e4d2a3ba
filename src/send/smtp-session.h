/*
 * One connection to an SMTP server. It sends and then returns, so that several can be waited for
 * at once: when its descriptor is readable or its deadline has passed, call smtp_session_advance.
 */

#ifndef LL_SEND_SMTP_SESSION_H
#define LL_SEND_SMTP_SESSION_H

#include "base/slice.h"
#include "send/handover.h"
#include "send/relays.h"
#include "send/smtp-data.h"
#include "send/smtp-reply.h"

enum { SMTP_BATCH = 100 }; /* the recipients that every server must take for one mail */

enum smtp_state {
    SMTP_CLOSED,
    SMTP_GREETING,
    SMTP_EHLO,
    SMTP_HELO,
    SMTP_READY,
    SMTP_ENVELOPE,
    SMTP_CONTENT
};

/* One mail. What it points to must last until it has ended. */
struct smtp_mail {
    const struct smtp_data *data;
    struct slice fields; /* to go on top of the data */
    const char *sender;
    bool wants_verp;
    size_t count;
    struct slice recipients[SMTP_BATCH];
    struct handover results[SMTP_BATCH]; /* set when it has ended */
    bool may_have_gone;                  /* the server has it all, but gave no answer */
    bool was_broken_off;                 /* with no verdict */
    bool was_unwelcome;                  /* it failed only because the connection was an old one */
};

struct smtp_session {
    struct relay *relay;
    enum smtp_state state;
    int fd;
    int64_t deadline;
    struct smtp_input input;
    bool has_pipelining, has_8bitmime, has_size, has_verp;
    bool is_opensmtpd;
    int64_t largest; /* message; 0 if it does not say */
    unsigned mails, most_mails;
    bool timed_out;

    struct smtp_mail mail;
    size_t asked, answered; /* of the mail's commands */
};

/* After each of these the session may be closed; the relay then has the problem. */
void smtp_session_open(struct smtp_session *session);
void smtp_session_advance(struct smtp_session *session);

/* Starts session->mail. It has ended when the session is ready again, or closed. */
void smtp_session_start(struct smtp_session *session);
bool smtp_session_has_mail(const struct smtp_session *session);

void smtp_session_close(struct smtp_session *session);

#endif
