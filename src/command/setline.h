/* The "name = value" lines of a setconfig block, as they come back from a mail program. */

#ifndef LL_COMMAND_SETLINE_H
#define LL_COMMAND_SETLINE_H

#include "base/slice.h"
#include "command/script.h"
#include "typed/lines.h"

/* Says whether the line has the shape of an assignment. The value is only its first line. */
bool setline_split(struct slice line, struct slice *name, struct slice *value);

bool setline_is_parameter(struct slice name);
bool setline_ends_block(const struct block *block, const struct line *line);

/*
 * Takes what goes on from the line off *rest, and completes the item's value with it. Where lines
 * of mail may have been wrapped or joined, that is the item's problem.
 */
void setline_complete(struct item *item, struct line line, struct lines *rest, bool is_mail);

#endif
