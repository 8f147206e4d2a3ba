/*
 * The names under state/, where a list remembers what it has seen and done. No other file knows
 * them; lancelot-list(5) says what each holds. Paths are relative to the list.
 */

#ifndef LL_LIST_STATE_H
#define LL_LIST_STATE_H

#include "base/slice.h"
#include "list/list.h"

#define STATE_FOLDER "state"

enum state {
    /* Folders */
    STATE_ANSWERS,
    STATE_BLOCKS,
    STATE_BOUNCES,
    STATE_COOKIES,
    STATE_COUNTERS,
    STATE_DAILY,
    STATE_DELAYS,
    STATE_DEPARTURES,
    STATE_DIGEST,
    STATE_ERASURES,
    STATE_FAILED,
    STATE_GAPS,
    STATE_HISTORY,
    STATE_MARKS,
    STATE_MODERATION,
    STATE_ORDERS,
    STATE_OUTBOX,
    STATE_PASSES,
    STATE_PROBES,
    STATE_RECEIPTS,
    STATE_REPORTS,
    STATE_REQUESTS,
    STATE_SPENT,
    STATE_STAGE,
    STATE_SUMMARIES,
    STATE_TALLIES,
    STATE_TROUBLES,

    /* Files */
    STATE_HORIZON,
    STATE_CATALOGUE,
    STATE_KEY,
    STATE_SEQUENCE,
};

/* The folder or file itself; a file in a folder; and the names in one, with NULL after the last. */
const char *state_place(enum state state);
const char *state_path(enum state folder, const char *name);
const char **state_names(const struct list *list, enum state folder);

/* A file whose name nobody can predict from the subject, which may be any text. */
const char *state_path_about(struct list *list, enum state folder, const char *subject);

/* The same for an address, in whatever spelling. */
const char *state_path_for(struct list *list, enum state folder, const char *kind,
                           struct slice address);

/* The secret under which this list makes its names and tags. */
struct slice state_key(struct list *list);
bool state_key_is_sound(const char *dir);
void state_key_create(const char *dir);

#endif
