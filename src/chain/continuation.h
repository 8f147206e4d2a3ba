/* What is left to do for a message that is put aside: the rest of its dot-file, and its variables.
 */

#ifndef LL_CHAIN_CONTINUATION_H
#define LL_CHAIN_CONTINUATION_H

#include "base/slice.h"
#include "base/text.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "list/list.h"

struct continuation {
    struct delivery delivery;
    const char *directory; /* to run in; NULL for the list's */
    struct slice lines;
};

/*
 * For a message that is about to be given to this command: the dot-file that holds the command,
 * from there on. If no dot-file does, a line that runs just the command.
 */
struct continuation continuation_at(const struct list *list, const struct delivery *delivery,
                                    const char *const *command);

/* As fields of a record, and back. */
void continuation_save(stralloc *record, const struct continuation *continuation);
struct continuation continuation_load(struct slice record);

enum fate continuation_run(struct list *list, const struct continuation *continuation,
                           struct slice message);

#endif
