/* ll-janitor: from cron, do what time calls for, and keep state/ bounded. */

#include <stdlib.h>
#include <unistd.h>

#include "actions/digest.h"
#include "actions/probe.h"
#include "base/file.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/program.h"
#include "base/record.h"
#include "list/config.h"
#include "notice/report.h"
#include "send/outbox.h"

static const struct program program = {
    .name = "ll-janitor",
    .usage = "DIR...",
    .help =
        "Sends digests, probes and mail that is still waiting, and expires old state.\n"
        "Run it from cron every 15 minutes or so. It prints nothing unless something is wrong.\n",
    .least = 1,
    .most = ANY_NUMBER,
};

enum { MONTH = 30 * DAY, YEAR = 365 * DAY, BY_MAXAGE = 0 };

/* Receipts and passes must outlast the week for which an MTA delivers a message again. */
static const struct {
    const char *folder;
    time_t life;
    const char *loss; /* for the log, if its going is one */
} lives[] = {
    {"counters", HOUR, NULL},
    {"receipts", MONTH, NULL},
    {"passes", MONTH, NULL},
    {"probes", MONTH, NULL},
    {"blocks", 3L * MONTH, NULL},
    {"cookies", BY_MAXAGE, NULL},
    {"requests", BY_MAXAGE, NULL},
    {"moderation", 14L * DAY, "mail that no moderator decided on"},
    {"outbox", MONTH, "mail that the MTA would not take"},
    {"reports", MONTH, "a reply that the MTA would not take"},
};

static time_t proof_life(const struct list *list)
{
    int64_t days = config_number(list, "auth.maxage");
    return days ? days * DAY : YEAR;
}

static bool was_released(const char *path)
{
    struct slice record;
    file_map_path(path, &record);
    bool released = slice_starts(record, "released ");
    file_unmap(record);
    return released;
}

static void expire(struct transaction *txn, const char *folder, time_t life, const char *loss)
{
    const char **name = file_names(list_path(txn->list, "state/%s", folder));
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        const char *path = text_format("state/%s/%s", folder, *name),
                   *full = list_path(txn->list, "%s", path);
        time_t age = file_age(full);
        if (age <= life || (age <= MONTH && was_released(full)))
            continue;
        transaction_remove(txn, path);
        if (loss)
            transaction_log(txn, text_format("expire %s: %s", path, loss), "");
    }
}

/* When the record of a signature goes, the horizon moves up to it, so that it stays refused. */
static void expire_spent(struct transaction *txn)
{
    time_t life = proof_life(txn->list) > MONTH ? proof_life(txn->list) : MONTH;
    const char **name = file_names(list_path(txn->list, "state/spent"));
    struct slice record;
    transaction_read(txn, "state/horizon", &record);
    int64_t horizon = record_number(record, "made");
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        const char *path = text_format("state/spent/%s", *name);
        if (file_age(list_path(txn->list, "%s", path)) <= life ||
            !transaction_read(txn, path, &record) ||
            record_number(record, "made") >= time(NULL) - life)
            continue;
        if (record_number(record, "made") > horizon) {
            horizon = record_number(record, "made");
            transaction_write(txn, "state/horizon", record);
        }
        transaction_remove(txn, path);
    }
}

static _Noreturn void tend(const char *dir)
{
    struct list *list = list_attach(dir);
    config_refresh(list);
    bool sent = outbox_flush(list);
    for (const char **id = file_names(list_path(list, "state/reports")); *id && sent; id++)
        sent = report_send(list, *id);

    struct transaction *txn = transaction_begin(list, "ll-janitor", "");
    /* While the MTA is down nothing waiting is given up, however old. */
    for (size_t i = 0; i < COUNT(lives); i++)
        if (sent || !slice_is_one_of(slice_of(lives[i].folder), "outbox reports"))
            expire(txn, lives[i].folder,
                   lives[i].life == BY_MAXAGE ? proof_life(list) : lives[i].life, lives[i].loss);
    expire_spent(txn);
    digest_send_due(txn);
    probe_tend(txn);
    bool has_mail = outbox_is_used(txn);
    transaction_commit(txn);
    exit(sent && (!has_mail || outbox_flush(list)) ? 0 : EXIT_TEMPORARY);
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
