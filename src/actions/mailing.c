/* Which outbox files are tried, and what follows a try. */

#include "actions/mailing.h"

#include <stdio.h>

#include "actions/delay.h"
#include "actions/returns.h"
#include "actions/stuck.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/open.h"
#include "list/state.h"
#include "mail/bounce.h"
#include "mail/diagnosis.h"
#include "send/dispatch.h"
#include "send/outbox.h"
#include "send/spool.h"
#include "send/transport.h"
#include "store/store.h"
#include "store/transaction.h"

/* MTAs end a delivery after 1,000 seconds or more, and some then bounce the message. */
enum { SECONDS_FOR_OWN = 10 * 60, SECONDS_FOR_OTHERS = 10 };

struct run {
    struct list *list;
    enum scope scope;
    struct transport transport;
    struct mailing result;
    bool has_sent;
    const char *down; /* why the MTA takes nothing; or NULL */
    bool has_new_mail;
};

/* A refusal comes back as if it had bounced to its return address. */
static void note_refusals(struct list *list, const struct refusal *refusal, size_t count)
{
    for (size_t mark = pool_mark(); count--; refusal++, pool_release(mark)) {
        struct failure failure = {text_string(refusal->address), CAUSE_NO_ADDRESS,
                                  utf8_one_line(slice_of(refusal->words))};
        list_log(list, "refused for good %s: %s", failure.recipient, failure.words);
        struct slice tag = slice_of(text_or_empty(list_extension(list, refusal->sender)));
        slice_skip(&tag, "return-");
        returns_note_refusal(list, tag, &failure);
    }
}

static void note_try(struct run *run, const char *name, struct dispatch *dispatch,
                     struct delay delay)
{
    struct list *list = run->list;
    const struct refusal *refusals = (const struct refusal *)dispatch->refusals.s;
    size_t count = dispatch->refusals.len / sizeof *refusals;
    list_begin(list, "outbox", "");
    note_refusals(list, refusals, count);
    if (dispatch->has_failed) {
        delay.tries++;
        delay.problem = utf8_one_line(slice_of(dispatch->problem));
        delay.transport = config_get(list, "mail.transport");
        delay.was_down = dispatch->is_down;
        delay.has_stalled |= dispatch->has_stalled;
        delay_write(list, name, delay);
    } else if (!dispatch->is_late) {
        transaction_remove(list->txn, state_path(STATE_OUTBOX, name));
        transaction_remove(list->txn, state_path(STATE_DELAYS, name));
    }
    run->has_new_mail |= outbox_is_used(list);
    transaction_commit(list->txn);
    for (size_t i = 0; i < count; i++)
        spool_mark(dispatch->spool, &refusals[i].address, 1, MARK_DONE);
}

/* Returns false if some of it still waits. */
static bool send_file(struct run *run, const char *name, int64_t deadline)
{
    struct list *list = run->list;
    struct spool spool;
    if (!spool_claim(&spool, list->store, list_file(list, state_path(STATE_OUTBOX, name))))
        return true;
    struct delay delay = delay_read(list, name);
    struct dispatch dispatch = {list,
                                &run->transport,
                                &spool,
                                deadline,
                                .is_retry = delay.tries,
                                .had_stalled = delay.has_stalled,
                                .is_down = run->down};
    snprintf(dispatch.problem, sizeof dispatch.problem, "%s", text_or_empty(run->down));
    dispatch_run(&dispatch);

    bool waits = dispatch.has_failed || dispatch.is_late;
    if (dispatch.has_failed && !run->down)
        complain("warning: %s; the mail waits in %s", dispatch.problem, spool.path);
    if (waits || dispatch.refusals.len || delay.tries)
        note_try(run, name, &dispatch, delay);
    else
        store_remove(list->store, spool.path);
    if (waits)
        spool_settle(&spool);
    if (dispatch.has_failed && (dispatch.is_damaged || stuck_is_too_old(list, name)))
        stuck_set_aside(list, name, spool.bytes);

    run->result.has_failed |= dispatch.has_failed;
    run->has_sent |= dispatch.has_sent;
    if (dispatch.is_down && !run->down)
        run->down = text_format("%s", dispatch.problem);
    stralloc_free(&dispatch.refusals);
    spool_release(&spool);
    return !waits;
}

static bool is_own(const struct run *run, const char *name)
{
    return outbox_has_cause(name, run->list->cause);
}

/* The newest goes first: a reply before the thousand welcome mails that it reports. */
static void send_own(struct run *run, const char **names)
{
    int64_t deadline = run->scope <= SCOPE_PASSING ? net_deadline(SECONDS_FOR_OWN) : INT64_MAX;
    for (size_t count = text_count(names); count--;) {
        const char *name = names[count];
        if (!is_own(run, name))
            continue;
        bool is_young = outbox_age(run->list, name) < DAY;
        if (!send_file(run, name, deadline) && is_young)
            run->result.must_defer = true;
    }
}

/* A delivery does not wait on an MTA that has just failed it, nor on mail that has stalled it. */
static void send_others(struct run *run, const char **name, bool stalled)
{
    bool is_passing = run->scope == SCOPE_PASSING;
    int64_t deadline = is_passing ? net_deadline(SECONDS_FOR_OTHERS) : INT64_MAX;
    for (; *name && net_now() < deadline && !(is_passing && run->result.has_failed); name++) {
        struct delay delay = delay_read(run->list, *name);
        if (is_own(run, *name) || delay.has_stalled != stalled)
            continue;
        if (run->scope == SCOPE_ALL || delay_is_over(run->list, *name, delay, run->has_sent))
            send_file(run, *name, deadline);
    }
}

struct mailing mailing_send(struct list *list, enum scope scope)
{
    const char **names = state_names(list, STATE_OUTBOX);
    if (!*names)
        return (struct mailing){0};
    struct run run = {list, scope, .transport = transport_of(list)};
    send_own(&run, names);
    if (scope >= SCOPE_PASSING)
        send_others(&run, names, false);
    if (scope >= SCOPE_DUE && !run.down)
        send_others(&run, names, true);
    if (run.has_new_mail) /* the news that an address is disabled */
        send_own(&run, state_names(list, STATE_OUTBOX));
    transport_close(&run.transport);
    return run.result;
}
