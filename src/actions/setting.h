/* Assigning a value to a parameter. */

#ifndef LL_ACTIONS_SETTING_H
#define LL_ACTIONS_SETTING_H

#include "actions/outcome.h"

/* The detail of a done assignment is the old value. An empty value unsets a parameter. */
struct outcome setting_assign(struct actor *actor, const char *name, struct slice value);

#endif
