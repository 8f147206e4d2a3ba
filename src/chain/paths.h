/* The paths of the programs and of the list in a dot-file. Nothing else records those. */

#ifndef LL_CHAIN_PATHS_H
#define LL_CHAIN_PATHS_H

#include "base/slice.h"
#include "list/list.h"

/* The text with each step's program and DIR pointing at where they are now. */
struct slice paths_retarget(const struct list *list, struct slice text);

/* A directory other than this list's that a step in the text names, or NULL. */
const char *paths_foreign_directory(const struct list *list, struct slice text);

/* A step in the text that cannot be run, or NULL. */
const char *paths_missing_step(struct slice text);

/* Likewise any other program that starts a line or follows a step, if its full path is given. */
const char *paths_missing_program(struct slice text);

#endif
