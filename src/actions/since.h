/* For undo.h: what else a transaction did to its members, and what has happened to them since. */

#ifndef LL_ACTIONS_SINCE_H
#define LL_ACTIONS_SINCE_H

#include <stdbool.h>

#include "base/map.h"
#include "base/slice.h"
#include "list/history.h"
#include "list/list.h"

enum fact {
    HAS_LEFT = 1, /* of their own accord */
    HAS_MOVED = 2,
    HAS_OTHER_CREDENTIALS = 4,
    BECAME_AN_ALIAS = 8, /* in that transaction, and is one still */
    IS_BLOCKED = 16,     /* it is half of a move that cannot be taken back whole */
    IS_BACK = 32,
};

struct since {
    struct list *list;
    struct map facts;       /* one byte for each key */
    struct map credentials; /* the rows that went with each member */
    struct map pauses;      /* the rows that the transaction left */
    struct map moves;       /* later ones, from the new key to the old; or to "" if it is back */
};

/* From its changes, and the names of the later files of the history. */
struct since since_find(struct list *list, struct slice changes, const char **later);
void since_free(struct since *since);

bool since_knows(const struct since *since, struct slice key, enum fact fact);
void since_learn(struct since *since, struct slice key, enum fact fact);

/* Whether a member is as they were before a change; and as that left them. */
bool since_is_as_before(const struct since *since, struct change change);
bool since_is_untouched(const struct since *since, struct change change);

#endif
