/* Signs that a line is not what its writer typed: wrapped or misspelt. */

#ifndef LL_COMMAND_TYPO_H
#define LL_COMMAND_TYPO_H

#include "typed/lines.h"

/* Whether the second line may be the rest of the first, broken off by a mail program. */
bool doubt_wrapped(const struct line *first, const struct line *second);

/* Whether a line was meant as "dryrun". Taking it so is the safe mistake. */
bool doubt_dryrun(struct slice line);

/* A command line with the lines that are plainly its rest, which are taken off *rest. */
struct slice doubt_rejoin(const struct line *line, struct mended *rest);

/* The command that a line which starts with no command was probably meant to be, or NULL. */
const char *doubt_near_miss(struct slice word, struct slice arguments);

/* Whether a line that is not understood was probably meant as a command at all. */
bool doubt_meant_as_command(struct slice word, struct slice arguments);

#endif
