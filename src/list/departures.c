/* Departures. Each is a line "HASH TIME" in the file that is named by the hash's first letter. */

#include "list/departures.h"

#include <time.h>

#include "base/address.h"
#include "base/file.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "store/row.h"
#include "store/table.h"
#include "store/transaction.h"

int64_t departures_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static const char *hash_of(struct list *list, struct slice key)
{
    return token_keyed(state_key(list), "departure", key);
}

static struct slice office_of(struct slice key)
{
    return slice_of(text_format("office of %.*s", SLICE_ARG(key)));
}

static unsigned office_in(struct slice rows)
{
    struct subscriber subscriber;
    return subscriber_first(rows, &subscriber) ? subscriber.flags & FLAGS_OF_OFFICE : 0;
}

static const char *file_for(char letter)
{
    return state_path(STATE_DEPARTURES, text_format("%c", letter));
}

static void update_file(struct list *list, char letter, const struct map *gone)
{
    stralloc lines = {0};
    for (size_t i = 0; i < gone->count; i++)
        if (*map_key(gone, i).s == letter)
            text_add_format(&lines, "%s %lld\n", map_key(gone, i).s, (long long)departures_now());
    if (!lines.len)
        return;
    struct slice old, line;
    for (transaction_read(list->txn, file_for(letter), &old); slice_line(&old, &line);)
        if (!map_get(gone, slice_upto(line, TOKEN_LENGTH), NULL))
            text_add_line(&lines, line);
    transaction_write(list->txn, file_for(letter), text_keep(&lines));
}

void departures_record(struct list *list)
{
    const struct map *changes = &list->subscribers->changes;
    if (!changes->count || (!*config_get(list, "web.url") &&
                            !file_exists(list_file(list, state_place(STATE_DEPARTURES)))))
        return;
    struct map gone = {0};
    size_t mark = pool_mark();
    for (size_t i = 0; i < changes->count; i++, pool_release(mark)) {
        struct slice key = map_key(changes, i), rows = map_value(changes, i);
        if (!rows.len)
            map_set(&gone, slice_of(hash_of(list, key)), SLICE(""));
        else if (office_in(table_get_stored(list->subscribers, key)) & ~office_in(rows))
            map_set(&gone, slice_of(hash_of(list, office_of(key))), SLICE(""));
    }
    for (const char *letter = DIGITS LOWER; *letter; letter++, pool_release(mark))
        update_file(list, *letter, &gone);
    map_free(&gone);
}

static int64_t last_time(struct list *list, struct slice key)
{
    const char *hash = hash_of(list, key);
    struct slice lines;
    file_read(list_file(list, file_for(*hash)), &lines);
    return record_number(lines, hash);
}

bool departures_has_stayed(struct list *list, const char *address, int64_t since)
{
    struct slice key = slice_of(address_canonical(slice_of(address)));
    return table_get(list->subscribers, key).len && last_time(list, key) < since;
}

bool departures_has_kept_office(struct list *list, const char *address, int64_t since)
{
    return last_time(list, office_of(slice_of(address_canonical(slice_of(address))))) < since;
}
