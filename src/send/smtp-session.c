/* The SMTP dialogue, with PIPELINING, 8BITMIME, SIZE and Postfix's XVERP. */

#include "send/smtp-session.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>

#include <skalibs/djbunix.h>

#include "base/net.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/diagnosis.h"

enum { GREETING_SECONDS = 30, COMMAND_SECONDS = 60, CONTENT_SECONDS = 120 };

/* OpenSMTPD ends a session after 100 mails. Exim leaves all after the tenth for its next queue run.
 */
enum { MOST_MAILS = 100, MOST_MAILS_FOR_EXIM = 10 };

bool smtp_session_has_mail(const struct smtp_session *session)
{
    return session->state == SMTP_ENVELOPE || session->state == SMTP_CONTENT;
}

/* Gives this result to all the recipients who have no failure of their own. */
static void end_mail(struct smtp_session *session, struct handover result)
{
    for (size_t i = 0; smtp_session_has_mail(session) && i < session->mail.count; i++)
        if (session->mail.results[i].sent == SENT)
            session->mail.results[i] = result;
}

void smtp_session_close(struct smtp_session *session)
{
    if (session->state == SMTP_CLOSED)
        return;
    if (session->state == SMTP_READY)
        net_send(session->fd, SLICE("QUIT\r\n"), net_deadline(1));
    fd_close(session->fd);
    session->state = SMTP_CLOSED;
}

/*
 * After any trouble the connection ends. That needs no RSET, cannot be taken for the end of a
 * message, and resets the count of errors by which servers slow a client down.
 */
static void give_up(struct smtp_session *session, enum sent sent, const char *problem)
{
    relays_note(session->relay, problem);
    end_mail(session, (struct handover){
                          sent, .problem = text_format("%s: %s", session->relay->name, problem)});
    smtp_session_close(session);
}

static void break_off(struct smtp_session *session, const char *problem, bool timed_out)
{
    session->timed_out = timed_out;
    session->mail.was_broken_off = true;
    session->mail.was_unwelcome = !timed_out && session->mails && session->state == SMTP_ENVELOPE;
    give_up(session, SENT_NOT_NOW, problem);
}

static bool say(struct smtp_session *session, struct slice bytes, int seconds)
{
    if (!net_send(session->fd, bytes, net_deadline(seconds))) {
        break_off(session, strerror(errno), errno == ETIMEDOUT);
        return false;
    }
    session->deadline = net_deadline(seconds);
    return true;
}

void smtp_session_open(struct smtp_session *session)
{
    *session = (struct smtp_session){session->relay, .most_mails = MOST_MAILS};
    session->fd = relays_connect(session->relay, "25");
    if (session->fd < 0)
        return;
    setsockopt(session->fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    session->state = SMTP_GREETING;
    session->deadline = net_deadline(GREETING_SECONDS);
}

static void say_hello(struct smtp_session *session, enum smtp_state state)
{
    session->state = state;
    const char *verb = state == SMTP_EHLO ? "EHLO" : "HELO";
    say(session, slice_of(text_format("%s %s\r\n", verb, net_own_name())), GREETING_SECONDS);
}

static void note_offers(struct smtp_session *session, const struct smtp_reply *reply)
{
    struct slice argument;
    session->has_pipelining = smtp_reply_offers(reply, "PIPELINING", &argument);
    session->has_8bitmime = smtp_reply_offers(reply, "8BITMIME", &argument);
    session->has_verp = smtp_reply_offers(reply, "XVERP", &argument);
    session->has_size = smtp_reply_offers(reply, "SIZE", &argument);
    if (session->has_size && slice_number(argument) > 0)
        session->largest = slice_number(argument);
}

static const char *words_of(const struct smtp_reply *reply)
{
    return utf8_one_line(slice_trim(slice_upto(reply->text, 300)));
}

static void hear_hello(struct smtp_session *session, const struct smtp_reply *reply)
{
    if (session->state == SMTP_EHLO && reply->code / 100 == 5) {
        say_hello(session, SMTP_HELO);
    } else if (reply->code / 100 != 2) {
        give_up(session, SENT_NOT_NOW, words_of(reply));
    } else if (session->state == SMTP_GREETING) {
        if (slice_find(reply->text, SLICE(" Exim ")))
            session->most_mails = MOST_MAILS_FOR_EXIM;
        session->is_opensmtpd = slice_find(reply->text, SLICE(" OpenSMTPD"));
        say_hello(session, SMTP_EHLO);
    } else {
        if (session->state == SMTP_EHLO)
            note_offers(session, reply);
        session->state = SMTP_READY;
    }
}

/* Command 0 is MAIL; then there is a RCPT for each recipient, and last DATA. */
static void add_command(stralloc *out, const struct smtp_session *session, size_t n)
{
    const struct smtp_mail *mail = &session->mail;
    if (n > mail->count) {
        text_add_string(out, "DATA");
    } else if (n) {
        text_add_format(out, "RCPT TO:%s", smtp_data_path(mail->recipients[n - 1]));
    } else {
        text_add_format(out, "MAIL FROM:%s", smtp_data_path(slice_of(mail->sender)));
        if (session->has_size)
            text_add_format(out, " SIZE=%zu", mail->fields.len + mail->data->size);
        if (session->has_8bitmime && mail->data->has_8bit)
            text_add_string(out, " BODY=8BITMIME");
        if (mail->wants_verp)
            text_add_string(out, " XVERP=-=");
    }
    text_add_string(out, "\r\n");
}

static void ask(struct smtp_session *session)
{
    stralloc commands = {0};
    size_t upto = session->has_pipelining ? session->mail.count + 2 : session->answered + 1;
    while (session->asked < upto)
        add_command(&commands, session, session->asked++);
    say(session, text_keep(&commands), COMMAND_SECONDS);
}

void smtp_session_start(struct smtp_session *session)
{
    struct smtp_mail *mail = &session->mail;
    memset(mail->results, 0, mail->count * sizeof *mail->results);
    mail->may_have_gone = mail->was_broken_off = mail->was_unwelcome = false;
    session->state = SMTP_ENVELOPE;
    session->asked = session->answered = 0;
    if (session->largest && mail->data->size > (uint64_t)session->largest)
        give_up(session, SENT_TOO_LARGE,
                text_format("the message has %zu bytes, and its limit is %lld", mail->data->size,
                            (long long)session->largest));
    else
        ask(session);
}

/* The server's word on the sender or the message is never one on a recipient. */
static void refuse_mail(struct smtp_session *session, const struct smtp_reply *reply)
{
    bool is_size =
        reply->code / 100 == 5 && (reply->code == 552 || diagnose(reply->text) == CAUSE_SIZE);
    session->mail.was_unwelcome = session->mails && !session->answered && reply->code / 100 == 4;
    give_up(session, is_size ? SENT_TOO_LARGE : SENT_NOT_NOW, words_of(reply));
}

static bool may_be_final(const struct smtp_session *session, const struct smtp_reply *reply)
{
    /* RFC 5321 has a client take 552 here for "too many recipients". 530 asks us to log in. */
    if (reply->code < 500 || reply->code == 552 || reply->code == 530)
        return false;
    /* These are OpenSMTPD's words for "relaying denied", too. */
    return !session->is_opensmtpd || !slice_starts(reply->text, "550 Invalid recipient");
}
static struct handover judge_recipient(const struct smtp_session *session,
                                       const struct smtp_reply *reply)
{
    if (reply->code / 100 == 2)
        return (struct handover){.sent = SENT};
    enum sent sent = SENT_NOT_NOW;
    if (may_be_final(session, reply))
        sent = handover_refusal(SENT_REFUSED, words_of(reply)).sent;
    if (sent == SENT_TOO_LARGE) /* which may hold for this recipient alone */
        sent = SENT_NOT_NOW;
    return (struct handover){
        sent, .problem = text_format("%s: %s", session->relay->name, words_of(reply))};
}

static bool has_taker(const struct smtp_mail *mail)
{
    for (size_t i = 0; i < mail->count; i++)
        if (mail->results[i].sent == SENT)
            return true;
    return false;
}

/* A small mail goes in one piece, which spares both sides a turn. */
static bool say_content(struct smtp_session *session)
{
    enum { SMALL = 32 << 10 };
    const struct smtp_mail *mail = &session->mail;
    size_t joined = mail->fields.len ? SMALL : 0;
    stralloc start = {0};
    text_add(&start, mail->fields);
    text_add(&start, slice_upto(mail->data->bytes, joined));
    bool is_said = say(session, text_view(&start), CONTENT_SECONDS) &&
                   say(session, slice_from(mail->data->bytes, joined), CONTENT_SECONDS);
    stralloc_free(&start);
    return is_said;
}

static void hear_envelope(struct smtp_session *session, const struct smtp_reply *reply)
{
    struct smtp_mail *mail = &session->mail;
    size_t n = session->answered;
    if ((!n && reply->code / 100 != 2) || (n > mail->count && reply->code != 354)) {
        refuse_mail(session, reply);
        return;
    }
    if (n > mail->count) {
        session->state = SMTP_CONTENT;
        mail->may_have_gone = say_content(session);
        return;
    }
    if (n)
        mail->results[n - 1] = judge_recipient(session, reply);
    session->answered++;
    if (n == mail->count && !has_taker(mail))
        smtp_session_close(session);
    else
        ask(session);
}

static void hear_verdict(struct smtp_session *session, const struct smtp_reply *reply)
{
    session->mail.may_have_gone = false;
    if (reply->code / 100 != 2) {
        refuse_mail(session, reply);
        return;
    }
    session->state = SMTP_READY;
    if (reply->fault || ++session->mails == session->most_mails ||
        session->input.start < session->input.end)
        smtp_session_close(session);
}

static void hear(struct smtp_session *session)
{
    struct smtp_reply reply = smtp_reply_read(session->fd, &session->input, session->deadline);
    /* Once a server has begun to say that it has the mail, it has, however that goes on. */
    if (session->state == SMTP_CONTENT && reply.code && (!reply.fault || reply.code / 100 == 2))
        hear_verdict(session, &reply);
    else if (reply.fault)
        break_off(session, reply.fault, reply.timed_out);
    else if (reply.code == 421)
        break_off(session, words_of(&reply), false);
    else if (session->state == SMTP_ENVELOPE)
        hear_envelope(session, &reply);
    else
        hear_hello(session, &reply);
}

void smtp_session_advance(struct smtp_session *session)
{
    do
        hear(session);
    while (session->state != SMTP_CLOSED && session->state != SMTP_READY &&
           session->input.start < session->input.end);
}
