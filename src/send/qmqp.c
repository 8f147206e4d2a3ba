/* Speaking QMQP. */

#include "send/qmqp.h"

#include <errno.h>

#include <skalibs/djbunix.h>

#include "base/limit.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "send/relays.h"

enum { TALK_SECONDS = 120, MOST_WORDS = 300 };

/* One netstring, which holds the message, the sender and each recipient as netstrings. */
static bool send_request(int fd, const struct parcel *batch)
{
    stralloc envelope = {0};
    text_add_char(&envelope, ',');
    text_add_netstring(&envelope, slice_of(parcel_qmail_sender(batch)));
    for (struct slice rest = batch->recipients, address; parcel_next_recipient(&rest, &address);)
        text_add_netstring(&envelope, address);
    const char *size = text_format("%zu:", batch->message.len);
    const char *head =
        text_format("%zu:%s", strlen(size) + batch->message.len + envelope.len, size);
    text_add_char(&envelope, ',');

    const struct slice pieces[] = {slice_of(head), batch->message, text_keep(&envelope)};
    for (size_t i = 0; i < COUNT(pieces); i++)
        if (!net_send(fd, pieces[i], net_deadline(TALK_SECONDS)))
            return false;
    return true;
}

/*
 * The answer is a netstring of any length that starts with K, Z or D. This gives as much of its
 * start as is of use; or nothing, with errno.
 */
static struct slice receive_answer(int fd)
{
    char *bytes = pool_alloc(MOST_WORDS);
    int64_t deadline = net_deadline(TALK_SECONDS);
    struct slice answer = SLICE("");
    for (size_t have = 0, got;
         have < MOST_WORDS && (got = net_receive(fd, bytes + have, MOST_WORDS - have, deadline));) {
        have += got;
        struct slice rest = {bytes, have};
        int64_t size = slice_number(slice_cut(&rest, ':'));
        if (size <= 0 || (rest.len && !char_in(*rest.s, "KZD"))) {
            errno = EPROTO;
            return SLICE("");
        }
        answer = slice_upto(rest, (size_t)size);
        if (rest.len > (size_t)size)
            break;
    }
    return answer;
}

static enum sent ask(struct relay *relay, const struct parcel *batch)
{
    int fd = relay->is_down ? -1 : relays_connect(relay, "628");
    if (fd < 0)
        return SENT_DOWN;
    struct slice answer = send_request(fd, batch) ? receive_answer(fd) : SLICE("");
    const char *words = answer.len ? utf8_one_line(slice_from(answer, 1)) : strerror(errno);
    relay->is_down = !answer.len && errno == ETIMEDOUT;
    fd_close(fd);

    relays_note(relay, words);
    if (slice_first(answer) == 'K')
        return SENT;
    if (slice_first(answer) == 'D')
        return handover_refusal(SENT_REFUSED, words).sent;
    return relay->is_down ? SENT_DOWN : SENT_BUSY;
}

struct handover qmqp_send(const char *names, void **state, const struct parcel *batch)
{
    if (!*state) {
        *state = pool_alloc_lasting(sizeof(struct relays));
        relays_read(*state, names);
    }
    struct relays *relays = *state;

    /* The mildest failure stands, so a refusal is for good only if all that answer agree. */
    enum sent mildest = SENT_DOWN;
    for (size_t tries = 0; tries < relays->count && mildest != SENT; tries++) {
        enum sent sent = ask(&relays->relay[relays->turn++ % relays->count], batch);
        if (sent < mildest)
            mildest = sent;
    }
    return (struct handover){mildest, .problem = relays_problems(relays)};
}
