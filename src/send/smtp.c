/* Spreading a batch over a few SMTP connections, and over the relays of a pool. */

#include "send/smtp.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "send/oneclick.h"
#include "send/relays.h"
#include "send/smtp-data.h"
#include "send/smtp-session.h"

enum { CONNECTIONS = 4 }; /* or one for each relay, if they are more */

/* A place for one connection at a time, always to the same relay. */
struct lane {
    struct smtp_session session;
    bool is_given_up;        /* it never got as far as a mail, or went silent */
    size_t jobs[SMTP_BATCH]; /* who the recipients of its mail are */
};

struct smtp_pool {
    struct relays relays;
    size_t count;
    struct lane lanes[];
};

struct job {
    struct slice address;
    bool is_taken;   /* a connection is at work on it, or it is settled */
    bool goes_alone; /* a mail for them and others has been broken off */
    uint64_t tried;  /* a bit for each relay */
};

struct round {
    struct smtp_pool *pool;
    const struct parcel *batch;
    struct smtp_data data;
    struct job jobs[SMTP_BATCH];
    struct handover *results;
    size_t count;
    bool has_stalled;
};

static struct smtp_pool *make_pool(const char *names)
{
    struct relays relays = {0};
    relays_read(&relays, names);
    size_t count = relays.count > CONNECTIONS ? relays.count : CONNECTIONS;
    struct smtp_pool *pool = pool_alloc_lasting(sizeof *pool + count * sizeof *pool->lanes);
    pool->relays = relays;
    pool->count = count;
    for (size_t i = 0; i < count; i++)
        pool->lanes[i].session.relay = &pool->relays.relay[(relays.turn + i) % relays.count];
    return pool;
}

static uint64_t bit_of(const struct round *round, const struct lane *lane)
{
    return (uint64_t)1 << (lane->session.relay - round->pool->relays.relay);
}

static bool can_take(const struct round *round, const struct lane *lane, const struct job *job)
{
    return !job->is_taken && !(job->tried & bit_of(round, lane));
}

static bool is_opening(const struct lane *lane)
{
    return lane->session.state != SMTP_CLOSED && lane->session.state < SMTP_READY;
}

/* A recipient who is not settled for good goes back, for a relay that has not been tried. */
static void end_mail(struct round *round, struct lane *lane)
{
    const struct smtp_mail *mail = &lane->session.mail;
    bool some_went = false;
    for (size_t i = 0; i < mail->count; i++)
        some_went |= mail->results[i].sent == SENT;
    for (size_t i = 0; i < mail->count; i++) {
        struct job *job = &round->jobs[lane->jobs[i]];
        enum sent sent = mail->results[i].sent;
        round->results[lane->jobs[i]] = mail->results[i];
        job->is_taken = sent == SENT || sent == SENT_NO_ADDRESS || mail->may_have_gone;
        if (mail->was_broken_off && mail->count > 1)
            job->goes_alone = true;
        else if (!mail->was_unwelcome && !some_went) /* else the mail may just have had too many */
            job->tried |= bit_of(round, lane);
    }
}

/* Without VERP at the server, each recipient needs a mail of their own. */
static void start_mail(struct round *round, struct lane *lane)
{
    const struct parcel *batch = round->batch;
    struct smtp_mail *mail = &lane->session.mail;
    bool shares = !batch->verp || lane->session.has_verp;
    mail->count = 0;
    for (size_t i = 0; i < round->count && (shares || !mail->count); i++) {
        struct job *job = &round->jobs[i];
        bool can_share = !job->goes_alone && parcel_can_share(batch, job->address);
        if (!can_take(round, lane, job) || (mail->count && !can_share))
            continue;
        shares = shares && can_share;
        job->is_taken = true;
        lane->jobs[mail->count] = i;
        mail->recipients[mail->count++] = job->address;
    }
    if (!mail->count)
        return;
    mail->data = &round->data;
    mail->fields =
        batch->personal ? oneclick_fields(batch, mail->recipients[0], "\r\n") : SLICE("");
    mail->wants_verp = batch->verp && mail->count > 1;
    mail->sender = mail->wants_verp ? text_string(batch->sender)
                                    : parcel_sender_for(batch, mail->recipients[0]);
    smtp_session_start(&lane->session);
    if (!smtp_session_has_mail(&lane->session))
        end_mail(round, lane);
}

static size_t work_for(const struct round *round, const struct lane *lane)
{
    size_t count = 0;
    for (size_t i = 0; i < round->count; i++)
        count += can_take(round, lane, &round->jobs[i]);
    return count;
}

/* Gives every connection work, and opens more if there is work left. Says whether any is busy. */
static bool hand_out(struct round *round)
{
    struct lane *lanes = round->pool->lanes;
    struct lane *end = lanes + round->pool->count;
    for (struct lane *lane = lanes; lane < end; lane++)
        if (lane->session.state == SMTP_READY)
            start_mail(round, lane);

    size_t opening = 0;
    bool busy = false;
    for (struct lane *lane = lanes; lane < end; lane++) {
        size_t work = smtp_session_has_mail(&lane->session) ? 0 : work_for(round, lane);
        if (lane->session.state == SMTP_CLOSED && !lane->is_given_up &&
            !lane->session.relay->is_down && work > opening)
            smtp_session_open(&lane->session);
        opening += work && is_opening(lane);
        busy |= smtp_session_has_mail(&lane->session);
    }
    return busy || opening;
}

/* A relay is down when none of its connections is of use. If it does not even greet, none will be.
 */
static void give_up_on(struct smtp_pool *pool, struct lane *failed, bool is_mute)
{
    struct relay *relay = failed->session.relay;
    failed->is_given_up = true;
    relay->is_down = true;
    for (const struct lane *lane = pool->lanes; lane < pool->lanes + pool->count; lane++) {
        bool is_worth_trying = !lane->is_given_up && !is_mute;
        if (lane->session.relay == relay && (lane->session.state != SMTP_CLOSED || is_worth_trying))
            relay->is_down = false;
    }
}

static void advance(struct round *round, struct lane *lane)
{
    bool had_mail = smtp_session_has_mail(&lane->session);
    smtp_session_advance(&lane->session);
    round->has_stalled |= had_mail && lane->session.timed_out;
    if (had_mail && !smtp_session_has_mail(&lane->session))
        end_mail(round, lane);
    if (lane->session.state == SMTP_CLOSED && (!had_mail || lane->session.timed_out))
        give_up_on(round->pool, lane, !had_mail && lane->session.timed_out);
}

static void wait_and_advance(struct round *round)
{
    struct smtp_pool *pool = round->pool;
    struct pollfd fds[MOST_RELAYS];
    int64_t soonest = INT64_MAX;
    for (size_t i = 0; i < pool->count; i++) {
        const struct lane *lane = &pool->lanes[i];
        bool waits = smtp_session_has_mail(&lane->session) || is_opening(lane);
        fds[i] = (struct pollfd){.fd = waits ? lane->session.fd : -1, .events = POLLIN};
        if (waits && lane->session.deadline < soonest)
            soonest = lane->session.deadline;
    }
    int64_t left = soonest - net_now();
    if (poll(fds, pool->count, left > 0 ? (int)left : 0) < 0 && errno != EINTR)
        die_system("cannot wait for %s", pool->relays.relay[0].name);

    for (size_t i = 0; i < pool->count; i++) {
        struct smtp_session *session = &pool->lanes[i].session;
        /* We may have been busy with another connection while this answer was in time. */
        if (fds[i].revents && session->deadline < net_deadline(1))
            session->deadline = net_deadline(1);
        if (fds[i].revents ||
            (fds[i].fd >= 0 && session->deadline <= soonest && net_now() >= soonest))
            advance(round, &pool->lanes[i]);
    }
}

struct handover smtp_send(const char *names, void **state, const struct parcel *batch)
{
    if (!*state)
        *state = make_pool(names);
    struct round round = {*state, batch, smtp_data_encode(batch->message),
                          .results = pool_alloc(SMTP_BATCH * sizeof *round.results)};
    for (struct slice rest = batch->recipients;
         round.count < SMTP_BATCH &&
         parcel_next_recipient(&rest, &round.jobs[round.count].address);)
        round.results[round.count++].sent = SENT_DOWN;

    while (hand_out(&round))
        wait_and_advance(&round);

    const struct relays *relays = &round.pool->relays;
    const char *problem = relays_problems(relays);
    for (size_t i = 0; i < round.count; i++)
        if (round.results[i].sent == SENT_DOWN)
            round.results[i].problem = problem;
    return (struct handover){relays_are_down(relays) ? SENT_DOWN : SENT, problem, round.has_stalled,
                             round.results};
}

void smtp_close(void *state)
{
    struct smtp_pool *pool = state;
    for (size_t i = 0; i < pool->count; i++)
        smtp_session_close(&pool->lanes[i].session);
    free(pool);
}
