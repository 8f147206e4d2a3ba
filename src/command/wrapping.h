/* Lines that a mail program has broken in two. Half a line is never obeyed. */

#ifndef LL_COMMAND_WRAPPING_H
#define LL_COMMAND_WRAPPING_H

#include "base/slice.h"
#include "typed/lines.h"

/* Whether the second line may be the rest of the first. */
bool wrapping_suspected(const struct line *first, const struct line *second);

/* A command line with the lines that are plainly its rest, which are taken off *rest. */
struct slice wrapping_rejoin(const struct line *line, struct lines *rest);

/* The same for a decision, which goes on with more IDs or with the rest of a reason. */
struct slice wrapping_rejoin_decision(const struct line *line, struct lines *rest);

#endif
