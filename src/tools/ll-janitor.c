/* ll-janitor: from cron, do what time calls for, and keep state/ bounded. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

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
#include "base/file.h"
#include "base/process.h"
#include "base/program.h"
#include "base/token.h"
#include "list/archive.h"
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
#include "store/rewrite.h"
#include "store/transaction.h"
#include "tools/each.h"

static const struct program program = {
    .name = "ll-janitor",
    .usage = "[--retry] DIR|SITE...",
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
    if (subscriber_all_bounce(subscriber_with(list->subscribers, FLAG_ADMIN)) &&
        quota_take_daily(list, "unheard"))
        complain("warning: %s: the mail of every administrator bounces; ll-check says more",
                 list->dir);
}

/* The comments in an amended table, and its index, have remains of those who left. */
static void tidy_tables(struct list *list)
{
    for (size_t i = 0; i < list->store->layout.table_count; i++)
        if (rewrite_would_shrink(&list->store->tables[i])) {
            list->txn->shuns_amending = quota_take_daily(list, "tidy");
            return;
        }
}

/* For ll-check. It is no part of any transaction, so it is not worth a sync. */
static void leave_sign(const struct list *list)
{
    int fd = file_open(list_file(list, LIST_TENDED), O_WRONLY | O_CREAT);
    if (futimens(fd, NULL))
        die_system("cannot set the time of %s", LIST_TENDED);
    fd_close(fd);
}

/* So that no visitor waits for that. Without SQLite the program is not there. */
static bool update_catalogue(const struct list *list)
{
    const char *command[] = {text_format("%s/ll-index", program_directory()), list->dir, NULL};
    return !file_exists(*command) || !process_run(command, NULL, SLICE(""));
}

static _Noreturn void tend(const char *dir, const void *arguments)
{
    bool retry = program_option(arguments, "retry");
    struct list *list = list_open(dir);
    config_require_valid(list);
    if (retry)
        stuck_put_back(list);
    erasure_finish(list);
    hold_resume_all(list, STATE_MODERATION, NULL);
    hold_resume_all(list, STATE_COOKIES, NULL);
    hold_resume_all(list, STATE_REQUESTS, NULL);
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
    tidy_tables(list);
    transaction_commit(list->txn);
    has_failed |= mailing_send(list, SCOPE_OWN).has_failed;

    list->cause = STUCK_CAUSE;
    list_begin(list, "ll-janitor", "");
    expiry_sweep(list);
    stuck_tell(list);
    leave_sign(list);
    bool has_mail = outbox_is_used(list);
    transaction_commit(list->txn);
    if (has_mail)
        has_failed |= mailing_send(list, SCOPE_OWN).has_failed;
    if (archive_has_pages(list))
        has_failed |= !update_catalogue(list);
    exit(has_failed ? EXIT_TEMPORARY : 0);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    return each_run_all(tend, arguments.operands, &arguments);
}
