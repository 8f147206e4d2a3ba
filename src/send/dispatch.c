/*
 * An exit code seldom says whose fault a failure is. So a batch that fails is halved until the
 * recipient is found, and the others go on. If it seems that nobody's mail is taken, a few
 * recipients from further on are tried before the parcel is left for later.
 */

#include "send/dispatch.h"

#include <stdio.h>

#include <skalibs/random.h>

#include "base/net.h"
#include "base/pool.h"
#include "base/text.h"
#include "send/handover.h"
#include "send/oneclick.h"
#include "send/parcel.h"

enum {
    FAILURES_BEFORE_SAMPLING = 20,
    SAMPLES = 10,
    SECONDS_OF_PERSISTENCE = 30,
    MOST_MARKS = 1000
};

struct sending {
    struct dispatch *dispatch;
    struct parcel parcel; /* with the recipients who have not been tried yet */
    size_t batch_size;
    size_t failures;        /* in a row */
    int64_t persists_until; /* however many those are */
    bool has_taker;
    bool had_taker; /* at an earlier try */
    bool has_gap;   /* one who was tried still waits */
    bool is_searching;
    bool is_over;
    stralloc dead, doubtful; /* refusals that name the recipient as the cause, and that do not */
};

static void note_failure(struct dispatch *dispatch, const char *problem)
{
    dispatch->has_failed = true;
    snprintf(dispatch->problem, sizeof dispatch->problem, "%s", problem);
}

static void note_sent(struct sending *sending, struct slice recipients)
{
    struct spool *spool = sending->dispatch->spool;
    sending->has_taker = sending->dispatch->has_sent = true;
    sending->failures = 0;
    if (!sending->has_gap) {
        const char *end = slice_end(recipients) - 1;
        const char *before = slice_find_last(slice_between(recipients.s, end), '\0');
        struct slice last = slice_between((before ? before + 1 : recipients.s) + 1, end);
        spool_mark(spool, &last, 1, MARK_ALL_DONE);
        return;
    }
    while (recipients.len) {
        struct slice addresses[MOST_MARKS];
        size_t count = 0;
        while (count < MOST_MARKS && parcel_next_recipient(&recipients, &addresses[count]))
            count++;
        spool_mark(spool, addresses, count, MARK_DONE);
    }
}

static void note_recipient(struct sending *sending, struct slice address, struct handover handover)
{
    sending->has_gap = true;
    sending->failures++;
    if (handover.sent != SENT_NO_ADDRESS && handover.sent != SENT_REFUSED) {
        note_failure(sending->dispatch, handover.problem);
        if (handover.sent == SENT_TOO_LARGE)
            sending->failures = FAILURES_BEFORE_SAMPLING;
        return;
    }
    struct refusal refusal = {sending->parcel.sender, address, ""};
    snprintf(refusal.words, sizeof refusal.words, "%s", handover.problem);
    text_add_item(handover.sent == SENT_NO_ADDRESS ? &sending->dead : &sending->doubtful, refusal);
}

static void note_each(struct sending *sending, struct slice recipients, const struct handover *each)
{
    const char *run = recipients.s; /* of those who were taken, and are not yet marked */
    for (struct slice address; parcel_next_recipient(&recipients, &address); each++) {
        if (each->sent == SENT)
            continue;
        if (run < address.s - 1)
            note_sent(sending, slice_between(run, address.s - 1));
        note_recipient(sending, address, *each);
        run = recipients.s;
    }
    if (run < recipients.s)
        note_sent(sending, slice_between(run, recipients.s));
}

static struct handover send_batch(struct sending *sending, struct slice recipients)
{
    struct parcel batch = sending->parcel;
    batch.recipients = recipients;
    spool_sync(sending->dispatch->spool);
    struct handover handover = transport_send(sending->dispatch->transport, batch);
    sending->dispatch->has_stalled |= handover.has_stalled;
    if (handover.sent == SENT_DOWN)
        sending->dispatch->is_down = sending->is_over = true;
    return handover;
}

/* A busy MTA is believed, unless it is still so at the next try and takes nobody. */
static bool ends_parcel(struct sending *sending, enum sent sent)
{
    if (sent == SENT_BUSY && sending->dispatch->is_retry && !sending->dispatch->has_sent)
        sending->is_searching = true;
    return sent == SENT_DOWN || (sent == SENT_BUSY && !sending->is_searching);
}

static void send_next(struct sending *sending)
{
    size_t count;
    struct slice batch = transport_batch(sending->dispatch->transport, &sending->parcel,
                                         sending->batch_size, &count);
    struct handover handover = send_batch(sending, batch);
    if (handover.each) {
        note_each(sending, batch, handover.each);
    } else if (handover.sent == SENT) {
        note_sent(sending, batch);
        if (sending->batch_size < SIZE_MAX / 2)
            sending->batch_size *= 2;
    } else if (ends_parcel(sending, handover.sent)) {
        note_failure(sending->dispatch, handover.problem);
        sending->is_over = true;
        return;
    } else if (count > 1) {
        sending->batch_size = handover.sent == SENT_TOO_LARGE ? 1 : count / 2;
        return;
    } else {
        note_recipient(sending, slice_between(batch.s + 1, slice_end(batch) - 1), handover);
    }
    sending->parcel.recipients = slice_from(sending->parcel.recipients, batch.len);
}

/* The waiting recipient who has this byte, or else the next; empty if there is none. */
static struct slice recipient_at(struct slice recipients, size_t offset)
{
    const char *before = slice_find_last(slice_upto(recipients, offset), '\0');
    struct slice rest = before ? slice_between(before + 1, slice_end(recipients)) : recipients;
    spool_skip_done(&rest);
    const char *start = rest.s;
    slice_cut(&rest, '\0');
    return slice_between(start, rest.s);
}

/* Empty if nobody waits. */
static struct slice last_waiting(struct slice recipients)
{
    struct slice last = SLICE("");
    while (spool_skip_done(&recipients)) {
        last = recipient_at(recipients, 0);
        recipients = slice_from(recipients, last.len);
    }
    return last;
}

/* Tries the last who waits, and then others at random, until one is taken. */
static bool takes_a_sample(struct sending *sending)
{
    struct slice rest = sending->parcel.recipients;
    for (int i = 0; i < SAMPLES && !sending->is_over; i++) {
        struct slice one =
            i ? recipient_at(rest, random_uint32((uint32_t)rest.len)) : last_waiting(rest);
        if (!one.len)
            continue;
        struct handover handover = send_batch(sending, one);
        if ((handover.each ? handover.each->sent : handover.sent) == SENT) {
            note_sent(sending, one);
            return true;
        }
    }
    return false;
}

static void accept_refusals(struct sending *sending, stralloc *refusals, bool believed)
{
    struct slice all = text_keep(refusals);
    if (believed)
        text_add(&sending->dispatch->refusals, all);
    else if (all.len)
        note_failure(sending->dispatch, ((const struct refusal *)all.s)->words);
}

/* An MTA that refuses many and takes none is refusing us, whatever it says. */
static void judge_refusals(struct sending *sending)
{
    size_t dead = sending->dead.len / sizeof(struct refusal);
    size_t believable = sending->had_taker ? 2 : 1;
    accept_refusals(sending, &sending->dead, sending->has_taker || dead <= believable);

    /* Several at the end, with no taker after them, may be an MTA that has broken down. */
    enum { SEVERAL = 3 };
    bool is_few = sending->doubtful.len / sizeof(struct refusal) < FAILURES_BEFORE_SAMPLING &&
                  sending->failures < SEVERAL;

    /* Only a probe has a fixed sender. It goes alone, and to someone who has bounced before. */
    accept_refusals(sending, &sending->doubtful,
                    (sending->has_taker && is_few) || !sending->parcel.verp);
}

static void send_to(struct sending *sending, struct slice recipients)
{
    struct dispatch *dispatch = sending->dispatch;
    sending->parcel.recipients = recipients;
    size_t mark = pool_mark();
    for (; !sending->is_over && spool_skip_done(&sending->parcel.recipients); pool_release(mark)) {
        if (net_now() > dispatch->deadline)
            sending->is_over = true;
        else if (sending->failures < FAILURES_BEFORE_SAMPLING ||
                 net_now() < sending->persists_until)
            send_next(sending);
        else
            sending->is_over |= !takes_a_sample(sending);
    }
    dispatch->is_late |= spool_skip_done(&sending->parcel.recipients);
}

static bool has_done(struct slice recipients)
{
    return slice_find(recipients, (struct slice){(const char[]){'\0', MARK_DONE}, 2});
}

static void send_parcel(struct dispatch *dispatch, struct parcel parcel)
{
    struct sending sending = {dispatch, parcel, .batch_size = SIZE_MAX};
    struct slice all = parcel.recipients;
    if (!spool_skip_done(&all))
        return;
    /* The recipients follow the message's comma. Those who are done may also be further on. */
    sending.had_taker = all.s != slice_end(parcel.message) + 1;
    /* Samples could miss a few good addresses among many bad ones at every try. */
    if (dispatch->is_retry && (sending.had_taker || has_done(all)))
        sending.persists_until = net_deadline(SECONDS_OF_PERSISTENCE);

    oneclick_prepare(&sending.parcel, dispatch->list);
    /* Whoever made the MTA stall the last time would do it again, before all the others. */
    if (dispatch->had_stalled) {
        const char *middle = recipient_at(all, random_uint32((uint32_t)all.len)).s;
        sending.has_gap = true;
        send_to(&sending, slice_between(middle, slice_end(all)));
        all = slice_between(all.s, middle);
    }
    send_to(&sending, all);
    judge_refusals(&sending);
}

void dispatch_run(struct dispatch *dispatch)
{
    size_t mark = pool_mark();
    for (struct slice rest = dispatch->spool->bytes; rest.len; pool_release(mark)) {
        struct parcel parcel;
        if (dispatch->is_down) {
            dispatch->has_failed = true;
            return;
        }
        if (!spool_next_parcel(&rest, &parcel)) {
            dispatch->is_damaged = true;
            note_failure(dispatch, "the file is damaged");
            return;
        }
        send_parcel(dispatch, parcel);
    }
}
