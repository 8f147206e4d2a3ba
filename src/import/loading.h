/* Doing the same to each entry of a roster. */

#ifndef LL_IMPORT_LOADING_H
#define LL_IMPORT_LOADING_H

#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "base/map.h"
#include "import/entry.h"

struct loading {
    struct batch batch;
    enum operation operation;
    struct options options;
    size_t tally[STATUS_ERROR + 1];
    struct map absences; /* for each reason, how many the source itself says are no members */
};

/* Before the lock, for an entry that will be subscribed and welcomed. */
void loading_prepare(struct loading *loading, const struct roster_entry *entry);

/* Returns false, with no outcome, for one of the absences. */
bool loading_apply(struct loading *loading, const struct roster_entry *entry,
                   struct outcome *outcome);

#endif
