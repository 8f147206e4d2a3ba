/* The archive, for those whom archive.access lets read it; and taking a post out of it. */

#ifndef LL_ACTIONS_READING_H
#define LL_ACTIONS_READING_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/archive.h"
#include "list/list.h"

/* Appends a post's number, date, subject and author, as prose. */
void reading_describe(stralloc *out, const struct list *list, const struct archived *post);

/* That for the last so many posts. */
struct outcome reading_index(const struct list *list, const struct actor *actor, size_t count,
                             struct slice *lines);

struct outcome reading_get(const struct list *list, const struct actor *actor, int64_t number,
                           struct slice *post);

/* Also from the digest that waits. This cannot be undone. */
struct outcome reading_remove(struct list *list, const struct actor *actor, int64_t number);

#endif
