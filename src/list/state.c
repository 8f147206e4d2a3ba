/* The names under state/, and the list's key. */

#include "list/state.h"

#include "base/address.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "base/token.h"

enum { SHORTEST_KEY = 32 };

static const char *const names[] = {
    [STATE_ANSWERS] = "answers",     [STATE_BLOCKS] = "blocks",
    [STATE_BOUNCES] = "bounces",     [STATE_COOKIES] = "cookies",
    [STATE_COUNTERS] = "counters",   [STATE_DAILY] = "daily",
    [STATE_DELAYS] = "delays",       [STATE_DIGEST] = "digest",
    [STATE_ERASURES] = "erasures",   [STATE_FAILED] = "failed",
    [STATE_GAPS] = "gaps",           [STATE_HISTORY] = "history",
    [STATE_MARKS] = "marks",         [STATE_MODERATION] = "moderation",
    [STATE_ORDERS] = "orders",       [STATE_OUTBOX] = "outbox",
    [STATE_PASSES] = "passes",       [STATE_PROBES] = "probes",
    [STATE_RECEIPTS] = "receipts",   [STATE_REPORTS] = "reports",
    [STATE_REQUESTS] = "requests",   [STATE_SPENT] = "spent",
    [STATE_STAGE] = "stage",         [STATE_SUMMARIES] = "summaries",
    [STATE_TALLIES] = "tallies",     [STATE_TROUBLES] = "troubles",
    [STATE_HORIZON] = "horizon",     [STATE_KEY] = "key",
    [STATE_SEQUENCE] = "sequence",   [STATE_DEPARTURES] = "departures",
    [STATE_CATALOGUE] = "catalogue",
};

const char *state_place(enum state state)
{
    return text_format(STATE_FOLDER "/%s", names[state]);
}

const char *state_path(enum state folder, const char *name)
{
    return text_format("%s/%s", state_place(folder), name);
}

const char **state_names(const struct list *list, enum state folder)
{
    return directory_names(list_file(list, state_place(folder)));
}

const char *state_path_about(struct list *list, enum state folder, const char *subject)
{
    return state_path(folder, token_keyed(state_key(list), names[folder], slice_of(subject)));
}

const char *state_path_for(struct list *list, enum state folder, const char *kind,
                           struct slice address)
{
    return state_path_about(list, folder, text_format("%s %s", kind, address_canonical(address)));
}

static const char *place_in(const char *dir, enum state state)
{
    return text_format("%s/%s", dir, state_place(state));
}

static struct slice read_key(const char *dir)
{
    struct slice text;
    file_read(place_in(dir, STATE_KEY), &text);
    return slice_trim(text);
}

struct slice state_key(struct list *list)
{
    if (*list->key)
        return slice_of(list->key);
    struct slice key = slice_upto(read_key(list->dir), sizeof list->key - 1);
    if (key.len < SHORTEST_KEY)
        die(EXIT_TEMPORARY, "%s: missing or damaged; ll-check --repair makes a new one",
            place_in(list->dir, STATE_KEY));
    memcpy(list->key, key.s, key.len);
    return slice_of(list->key);
}

bool state_key_is_sound(const char *dir)
{
    return read_key(dir).len >= SHORTEST_KEY;
}

void state_key_create(const char *dir)
{
    const char *path = place_in(dir, STATE_KEY);
    directory_make(place_in(dir, STATE_STAGE));
    file_create(path,
                slice_of(text_format("%s%s%s\n", token_random(), token_random(), token_random())));
    directory_sync(path_parent(path));
}
