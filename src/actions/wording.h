/* Reading and replacing the texts of a list's mail. */

#ifndef LL_ACTIONS_WORDING_H
#define LL_ACTIONS_WORDING_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

/* With NULL after the last. */
const char **wording_names(void);

/* As the transaction would leave it. */
struct outcome wording_get(struct list *list, const struct actor *actor, const char *name,
                           struct slice *text);

/* An empty text restores the installed one. */
struct outcome wording_set(struct list *list, const struct actor *actor, const char *name,
                           struct slice text);

/* Gives one file under text/ this content again; an empty one removes it. */
struct outcome wording_restore(struct list *list, const struct actor *actor, const char *path,
                               struct slice content);

#endif
