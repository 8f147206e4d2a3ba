/* Assigning a value to a parameter. */

#ifndef LL_ACTIONS_SETTING_H
#define LL_ACTIONS_SETTING_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/slice.h"
#include "list/list.h"

/* The detail of a done assignment is the old value. An empty value unsets a parameter. */
struct outcome setting_assign(struct list *list, const struct actor *actor, const char *name,
                              struct slice value);

#endif
