/* Looking at the members, the settings and the log. */

#ifndef LL_ACTIONS_QUERY_H
#define LL_ACTIONS_QUERY_H

#include <time.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/subscriber.h"

struct query {
    struct slice pattern; /* a regular expression; empty matches all */
    size_t most_bytes;
    clock_t deadline;  /* of processor time */
    size_t skip, most; /* of the rows that match; with 0, there is no most */
};

struct members {
    const struct subscriber *rows; /* good until the table changes */
    size_t count;
    size_t total; /* with those that were skipped or too many */
    bool is_cut;  /* the bytes or the time ran out */
};

/* Those whose address or name matches, in any case. */
struct outcome query_members(struct list *list, const struct actor *actor, struct query query,
                             struct members *found);

/* The parameters whose names match, with NULL after the last. */
struct outcome query_settings(const struct list *list, const struct actor *actor,
                              struct slice pattern, const char ***names);

/* The last so many lines, or as many of them as fit. */
struct outcome query_log(const struct list *list, const struct actor *actor, size_t lines,
                         size_t most_bytes, struct slice *tail);

#endif
