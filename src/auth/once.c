/* Spent proofs. The horizon is the time of the newest one that has been forgotten. */

#include "auth/once.h"

#include <time.h>

#include "auth/plugin.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/text.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/state.h"
#include "store/cursor.h"
#include "store/table.h"
#include "store/transaction.h"

static int64_t time_made(const char *once)
{
    struct slice rest = slice_of(once);
    return slice_number(slice_word(&rest));
}

static int64_t horizon(struct list *list)
{
    struct slice record;
    transaction_read(list->txn, state_place(STATE_HORIZON), &record);
    return record_number(record, "made");
}

const char *once_objection(struct list *list, struct slice answer)
{
    int64_t now = time(NULL);
    int64_t days = config_number(list, "auth.maxage");
    for (const char *once; (once = record_next(&answer, "once"));) {
        int64_t made = time_made(once);
        if (file_exists(list_file(list, state_path_about(list, STATE_SPENT, once))))
            return "proof-used";
        if (made > now + DAY)
            return "proof-from-future";
        if (days && made < now - days * DAY)
            return text_format("proof-too-old %d", (int)days);
        if (made <= horizon(list))
            return "proof-forgotten";
    }
    return NULL;
}

void once_spend(struct list *list, struct slice answer)
{
    for (const char *once; (once = record_next(&answer, "once"));)
        transaction_write(list->txn, state_path_about(list, STATE_SPENT, once),
                          slice_of(text_format("made %lld\n", (long long)time_made(once))));
}

static bool may_be_signed(const struct message *message)
{
    bool found = false;
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part && !found;
         part = part->following, pool_release(mark))
        found = part_is(part, "application/pgp") ||
                (!part->child && slice_find(part_bytes(part), SLICE("-----BEGIN")));
    return found;
}

static bool has_keys(struct list *list)
{
    struct credential credential;
    struct table_cursor cursor = table_start(list->credentials);
    for (struct slice row; table_next(&cursor, &row);)
        if (!credential_read(row, &credential) && slice_is_nocase(credential.method, "gpg"))
            return true;
    return false;
}

struct slice once_survey(struct list *list, const struct message *message)
{
    if (!may_be_signed(message) || !has_keys(list))
        return SLICE("");
    return plugin_survey(list, "gpg", message->raw);
}

void once_expire(struct list *list, time_t life)
{
    const char **name = state_names(list, STATE_SPENT);
    for (size_t mark = pool_mark(); *name; name++, pool_release(mark)) {
        const char *path = state_path(STATE_SPENT, *name);
        struct slice record;
        if (file_age(list_file(list, path)) <= life || !transaction_read(list->txn, path, &record))
            continue;
        int64_t made = record_number(record, "made");
        if (made >= time(NULL) - life)
            continue;
        if (made > horizon(list))
            transaction_write(list->txn, state_place(STATE_HORIZON), record);
        transaction_remove(list->txn, path);
    }
}
