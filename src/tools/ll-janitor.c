/* ll-janitor: from cron, do what time calls for, and keep state/ bounded. */

#include <stdlib.h>
#include <unistd.h>

#include "actions/digest.h"
#include "actions/expiry.h"
#include "actions/probe.h"
#include "base/error.h"
#include "base/process.h"
#include "base/program.h"
#include "list/config.h"
#include "list/list.h"
#include "list/open.h"
#include "list/state.h"
#include "notice/report.h"
#include "send/dispatch.h"
#include "send/outbox.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-janitor",
    .usage = "DIR...",
    .help =
        "Sends digests, probes and mail that is still waiting, and expires old state.\n"
        "Run it from cron every 15 minutes or so. It prints nothing unless something is wrong.\n",
    .least = 1,
    .most = ANY_NUMBER,
};

static _Noreturn void tend(const char *dir)
{
    struct list *list = list_open(dir);
    config_require_valid(list);
    bool sent = dispatch_all(list);

    list_begin(list, "ll-janitor", "");
    for (const char **id = state_names(list, STATE_REPORTS); *id; id++)
        report_queue(list, *id, NULL);
    expiry_sweep(list, sent);
    digest_send_due(list);
    probe_tend(list);
    bool has_mail = outbox_is_used(list);
    transaction_commit(list->txn);
    exit(sent && (!has_mail || dispatch_all(list)) ? 0 : EXIT_TEMPORARY);
}

int main(int argc, char **argv)
{
    int worst = 0;
    /* Each list has a process of its own: it may have another owner, and its trouble is its own. */
    for (const char **dir = program_begin(&program, argc, argv).operands; *dir; dir++) {
        pid_t pid = fork();
        if (pid < 0)
            die_system("cannot fork");
        if (!pid)
            tend(*dir);
        int status = process_wait(pid, 0);
        if (status > worst)
            worst = status == EXIT_USAGE ? status : EXIT_TEMPORARY;
    }
    return worst;
}
