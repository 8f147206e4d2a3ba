/* Guessing what a misspelt line was meant to be. */

#ifndef LL_COMMAND_TYPO_H
#define LL_COMMAND_TYPO_H

#include "base/slice.h"

/* Whether a line was meant as "dryrun". Taking it so is the safe mistake. */
bool typo_is_dryrun(struct slice line);

/* Whether the text starts with an option, whatever has become of its dashes. */
bool typo_is_option(struct slice text);

/* The command that a line which starts with no command was probably meant to be, or NULL. */
const char *typo_nearest_command(struct slice word, struct slice arguments);

/* Whether a line that is not understood was probably meant as a command at all. */
bool typo_looks_like_command(struct slice word, struct slice arguments);

#endif
