/* The table of transports. */

#include "send/transport.h"

#include <signal.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/limit.h"
#include "base/process.h"
#include "base/text.h"
#include "list/config.h"
#include "send/maildir.h"
#include "send/oneclick.h"
#include "send/qmqp.h"
#include "send/smtp-session.h"
#include "send/smtp.h"
#include "send/submit.h"
#include "send/verp.h"

static const struct transport_kind {
    const char *name;
    size_t batch;    /* recipients in one call */
    bool makes_verp; /* for each recipient itself, rather than leaving that to the MTA */
    struct handover (*send)(const char *argument, void **state, const struct parcel *batch);
    void (*close)(void *state);
    const char *(*program)(void);
} kinds[] = {
    {"qmail", SIZE_MAX, .send = submit_to_qmail, .program = submit_usual_qmail},
    {"postfix", 1000, .send = submit_to_postfix, .program = submit_usual_sendmail},
    {"sendmail", 1, .send = submit_to_sendmail, .program = submit_usual_sendmail},
    {"qmqp", 1000, .send = qmqp_send},
    {"smtp", SMTP_BATCH, .makes_verp = true, .send = smtp_send, .close = smtp_close},
    {"maildir", 1, .send = maildir_send},
};

struct transport transport_choose(const char *setting, const char *base)
{
    struct slice argument = slice_of(strcmp(setting, "auto") ? setting : submit_detect());
    struct slice name = slice_cut(&argument, ':');
    for (const struct transport_kind *kind = kinds; kind < kinds + COUNT(kinds); kind++) {
        if (!slice_is_nocase(name, kind->name))
            continue;
        struct transport transport = {kind, .argument = argument.s};
        if (kind->send == maildir_send && slice_first(argument) != '/')
            transport.argument = text_format("%s/%s", base, argument.s);
        if (kind->program && !argument.len)
            transport.argument = kind->program();
        return transport;
    }
    die(EXIT_TEMPORARY, "%s: no such transport", setting);
}

struct transport transport_of(const struct list *list)
{
    return transport_choose(config_get(list, "mail.transport"), list->dir);
}

const char *transport_check(const struct transport *transport)
{
    const char *path = transport->argument;
    if (transport->kind->program && !process_can_run(path))
        return text_format("cannot run %s", path);
    return transport->kind->send == maildir_send ? maildir_check(path) : NULL;
}

struct slice transport_batch(const struct transport *transport, const struct parcel *parcel,
                             size_t most, size_t *count)
{
    size_t room =
        parcel->verp && !transport->kind->makes_verp ? verp_room(parcel->sender) : SIZE_MAX;
    if (parcel->personal && !transport->kind->makes_verp)
        most = 1;
    struct slice rest = parcel->recipients;
    const char *end = rest.s;
    *count = 0;
    for (struct slice address; *count < most && *count < transport->kind->batch &&
                               parcel_next_recipient(&rest, &address);) {
        bool goes_alone = address.len > room; /* no MTA can make the short return path */
        if (goes_alone && *count)
            break;
        end = rest.s;
        ++*count;
        if (goes_alone)
            break;
    }
    return slice_between(parcel->recipients.s, end);
}

struct handover transport_send(struct transport *transport, struct parcel batch)
{
    struct slice others = batch.recipients;
    struct slice first;
    if (parcel_next_recipient(&others, &first) && !others.len) {
        batch.sender = slice_of(parcel_sender_for(&batch, first));
        batch.verp = false;
        if (batch.personal) {
            stralloc copy = {0};
            text_add(&copy, oneclick_fields(&batch, first, batch.personal->line_end));
            text_add(&copy, batch.message);
            batch.message = text_keep(&copy);
            batch.personal = NULL;
        }
    }
    signal(SIGPIPE, SIG_IGN);
    return transport->kind->send(transport->argument, &transport->state, &batch);
}

void transport_close(struct transport *transport)
{
    if (transport->state && transport->kind->close)
        transport->kind->close(transport->state);
    else
        free(transport->state);
    transport->state = NULL;
}
