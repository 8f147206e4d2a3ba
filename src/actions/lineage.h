/*
 * A person's addresses, present and past, going by the log. An address such as chair@ changes
 * hands, so some are theirs only for a time. Times are written as in the log.
 */

#ifndef LL_ACTIONS_LINEAGE_H
#define LL_ACTIONS_LINEAGE_H

#include <stdbool.h>

#include "base/map.h"
#include "base/slice.h"
#include "list/list.h"

struct lineage {
    struct map pseudonyms; /* from the key of each address; the first is the one that was given */
    struct map hands;      /* for those that were somebody else's too: when, as one line */
};

struct lineage lineage_of(struct list *list, struct slice address);
void lineage_free(struct lineage *lineage);

/* Whether the address was theirs at that time; and whether a text mentions one that was. */
bool lineage_had(const struct lineage *lineage, struct slice address, struct slice when);
bool lineage_is_mentioned(const struct lineage *lineage, struct slice text, struct slice when);

#endif
