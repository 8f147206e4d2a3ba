/* Checking that mail moves: the transport, the outbox, the moderators and the janitor. */

#include "tools/check-outbox.h"

#include <time.h>

#include "actions/actor.h"
#include "actions/delay.h"
#include "actions/queue.h"
#include "actions/stuck.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/text.h"
#include "list/config.h"
#include "list/list.h"
#include "list/state.h"
#include "send/outbox.h"
#include "send/transport.h"

enum { MOST_SHOWN = 10 };

static void check_transport(struct findings *findings)
{
    const struct list *list = findings->list;
    if (config_problem(list, "mail.transport"))
        return;
    struct transport transport = transport_of(list);
    const char *problem = transport_check(&transport);
    if (problem)
        findings_report(
            findings,
            text_format("mail.transport is %s: %s", config_get(list, "mail.transport"), problem),
            text_format("install an MTA, or choose another with ll-conf %s mail.transport=VALUE",
                        text_shell_word(list->dir)));
}

static void check_waiting(struct findings *findings)
{
    const struct list *list = findings->list;
    const char *dir = text_shell_word(list->dir);
    size_t shown = 0;
    for (const char **name = state_names(list, STATE_OUTBOX); *name && shown < MOST_SHOWN; name++) {
        struct delay delay = delay_read(list, *name);
        time_t untouched = file_age(list_file(list, state_path(STATE_OUTBOX, *name)));
        if ((delay.tries ? outbox_age(list, *name) : untouched) <= HOUR)
            continue;
        shown++;
        const char *finding =
            list_path(list, "%s: mail has been waiting for over an hour: %s",
                      state_path(STATE_OUTBOX, *name), stuck_describe(list, STATE_OUTBOX, *name));
        if (delay.tries)
            findings_report(
                findings, text_format("%s: %s", finding, delay.problem),
                text_format("mend that and run ll-janitor --retry %s, or remove the file", dir));
        else
            findings_report(
                findings, finding,
                text_format("ll-janitor %s sends it or says why not; have cron run that", dir));
    }
}

static void check_set_aside(struct findings *findings)
{
    const struct list *list = findings->list;
    const char **name = state_names(list, STATE_FAILED);
    for (size_t shown = 0; *name && shown < MOST_SHOWN; name++, shown++)
        findings_report(
            findings,
            list_path(list, "%s: mail was given up and set aside: %s",
                      state_path(STATE_FAILED, *name), stuck_describe(list, STATE_FAILED, *name)),
            text_format("the log says why; ll-janitor --retry %s puts it back, or remove the file",
                        text_shell_word(list->dir)));
}

static void check_held(struct findings *findings)
{
    enum { DAYS = 4 };
    const struct queued *one;
    size_t count = 0;
    for (queue_show(findings->list, &actor_of_the_list, &one); one->id; one++)
        count += !one->is_spam && time(NULL) - one->since > DAYS * (time_t)DAY;
    if (count)
        findings_report(
            findings,
            text_format("held mail has waited over %d days for a moderator: %zu messages", DAYS,
                        count),
            text_format("ll-held %s lists them, and decides",
                        text_shell_word(findings->list->dir)));
}

/* The janitor of Lancelot 0.1 left no sign, so without one only a list of this version is judged.
 */
static void check_janitor(struct findings *findings)
{
    enum { HOURS = 6 };
    const struct list *list = findings->list;
    const char *sign = list_file(list, LIST_TENDED);
    if (!file_exists(sign))
        sign = list_file(list, "workflow/config");
    if (file_age(sign) > HOURS * (time_t)HOUR)
        findings_report(
            findings, text_format("the janitor has not run for over %d hours", HOURS),
            text_format("have cron run ll-janitor %s, or on its site", text_shell_word(list->dir)));
}

void check_outbox(struct findings *findings)
{
    check_transport(findings);
    check_waiting(findings);
    check_set_aside(findings);
    check_held(findings);
    check_janitor(findings);
}
