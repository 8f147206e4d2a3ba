/* Assigning a value to a parameter. */

#ifndef LL_COMMAND_SETTING_H
#define LL_COMMAND_SETTING_H

#include "command/outcome.h"

/* The detail of a done assignment is the old value. An empty value unsets a parameter. */
struct outcome setting_assign(struct actor *actor, const char *name, struct slice value);

#endif
