/* What the commands of one message share while they run. */

#ifndef LL_COMMAND_SESSION_H
#define LL_COMMAND_SESSION_H

#include <time.h>

#include "actions/actor.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/script.h"
#include "list/list.h"

struct session {
    struct list *list;
    const struct actor *actor;
    struct batch batch;
    stralloc results;
    struct map blocks; /* the records of the blocks in the results */
    clock_t listing_time;
    size_t listing_bytes;
    unsigned undos;
    bool helped;
    bool has_approved;
    bool has_failed;
};

/* Adds "# ok: WHAT" or the like to the results, with the outcome's phrase below it. */
void session_report(struct session *session, const char *what, struct outcome outcome);

/* An item, or any text, as a line that is short enough to show. */
const char *session_describe(const struct item *item);
const char *session_shorten(struct slice text);

#endif
