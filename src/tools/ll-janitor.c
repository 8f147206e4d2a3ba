/* ll-janitor: from cron, do what time calls for, and keep state/ bounded. */

#include <stdlib.h>
#include <unistd.h>

#include "actions/digest.h"
#include "actions/enrol.h"
#include "actions/erasure.h"
#include "actions/expiry.h"
#include "actions/hold.h"
#include "actions/mailing.h"
#include "actions/member.h"
#include "actions/probe.h"
#include "actions/queue.h"
#include "actions/stuck.h"
#include "actions/trouble.h"
#include "base/error.h"
#include "base/process.h"
#include "base/program.h"
#include "base/token.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/list.h"
#include "list/open.h"
#include "list/quota.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "list/tally.h"
#include "notice/report.h"
#include "send/outbox.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-janitor",
    .usage = "[--retry] DIR...",
    .help =
        "Sends digests, probes and mail that is still waiting, and expires old state.\n"
        "Run it from cron every 15 minutes or so. It prints nothing unless something is wrong.\n\n"
        "  --retry  put back the mail that was set aside, and try all that waits now\n",
    .options = "retry",
    .least = 1,
    .most = ANY_NUMBER,
};

/* The warnings have nobody to go to, but cron mails this to the sysadmin. */
static void warn_if_unheard(struct list *list)
{
    const struct subscriber *admin = subscriber_with(list->subscribers, FLAG_ADMIN);
    if (!admin->address.s)
        return;
    for (; admin->address.s; admin++)
        if (!(admin->flags & FLAG_BOUNCING))
            return;
    if (quota_take_daily(list, "unheard"))
        complain("warning: %s: the mail of every administrator bounces; ll-check says more",
                 list->dir);
}

static _Noreturn void tend(const char *dir, bool retry)
{
    struct list *list = list_open(dir);
    config_require_valid(list);
    if (retry)
        stuck_put_back(list);
    erasure_finish(list);
    hold_resume_all(list, STATE_MODERATION, NULL);
    bool has_failed = mailing_send(list, retry ? SCOPE_ALL : SCOPE_DUE).has_failed;

    list->cause = token_random();
    list_begin(list, "ll-janitor", "");
    for (const char **id = state_names(list, STATE_REPORTS); *id; id++)
        report_queue(list, *id, NULL);
    member_end_pauses(list);
    digest_send_due(list);
    probe_tend(list);
    queue_tell(list);
    trouble_tell(list);
    tally_flush(list);
    enrol_remove_orphans(list);
    warn_if_unheard(list);
    transaction_commit(list->txn);
    has_failed |= mailing_send(list, SCOPE_OWN).has_failed;

    list->cause = STUCK_CAUSE;
    list_begin(list, "ll-janitor", "");
    expiry_sweep(list);
    stuck_tell(list);
    bool has_mail = outbox_is_used(list);
    transaction_commit(list->txn);
    if (has_mail)
        has_failed |= mailing_send(list, SCOPE_OWN).has_failed;
    exit(has_failed ? EXIT_TEMPORARY : 0);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    int worst = 0;
    /* Each list has a process of its own: it may have another owner, and its trouble is its own. */
    for (const char **dir = arguments.operands; *dir; dir++) {
        pid_t pid = fork();
        if (pid < 0)
            die_system("cannot fork");
        if (!pid)
            tend(*dir, program_option(&arguments, "retry"));
        int status = process_wait(pid, 0);
        if (status > worst)
            worst = status == EXIT_USAGE ? status : EXIT_TEMPORARY;
    }
    return worst;
}
