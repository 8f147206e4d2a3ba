/* How long each kind of state is kept. */

#include "actions/expiry.h"

#include <time.h>

#include "actions/room.h"
#include "auth/once.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/slice.h"
#include "list/config.h"
#include "list/history.h"
#include "list/state.h"
#include "store/transaction.h"

enum { MONTH = 30 * DAY, YEAR = 365 * DAY, AS_A_PROOF = 0, MOST_LOGGED = 50 };

/* Receipts and passes must outlast the week for which an MTA delivers a message again. */
static const struct life {
    enum state folder;
    time_t seconds;
    const char *loss; /* for the log, if its going is one */
} lives[] = {
    {STATE_COUNTERS, HOUR, NULL},
    {STATE_ANSWERS, 2L * DAY, NULL},
    {STATE_RECEIPTS, MONTH, NULL},
    {STATE_SUMMARIES, 14L * DAY, NULL},
    {STATE_PASSES, MONTH, NULL},
    {STATE_PROBES, MONTH, NULL},
    {STATE_HISTORY, HISTORY_DAYS *(time_t)DAY, NULL},
    {STATE_BLOCKS, 3L * MONTH, NULL},
    {STATE_COOKIES, AS_A_PROOF, "mail that was never confirmed"},
    {STATE_REQUESTS, AS_A_PROOF, "a request that was never confirmed"},
    {STATE_MODERATION, 14L * DAY, "mail that no moderator decided on"},
    {STATE_DAILY, DAY, NULL},
    {STATE_DELAYS, MONTH, NULL},
    {STATE_FAILED, 3L * MONTH, "mail that was set aside and never put back"},
};

static time_t proof_life(const struct list *list)
{
    int64_t days = config_number(list, "auth.maxage");
    return days ? days * DAY : YEAR;
}

static void expire(struct list *list, const struct life *life)
{
    time_t seconds = life->seconds == AS_A_PROOF ? proof_life(list) : life->seconds;
    size_t lost = 0;
    const char **name = state_names(list, life->folder);
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        const char *path = state_path(life->folder, *name);
        time_t age = file_age(list_file(list, path));
        if (age <= seconds || (age <= MONTH && room_is_released(list, path)))
            continue;
        transaction_remove(list->txn, path);
        if (life->loss && ++lost <= MOST_LOGGED)
            list_log(list, "expire %s: %s", path, life->loss);
    }
    if (lost > MOST_LOGGED)
        list_log(list, "expire %s (%zu more times)", life->loss, lost - MOST_LOGGED);
}

void expiry_sweep(struct list *list)
{
    for (size_t i = 0; i < COUNT(lives); i++)
        expire(list, &lives[i]);
    room_tidy(list);
    once_expire(list, proof_life(list) > MONTH ? proof_life(list) : MONTH);
}
