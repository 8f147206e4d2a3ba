/* Running a dot-file by qmail's rules, for other MTAs and for a message that was held. */

#ifndef LL_CHAIN_DOTFILE_H
#define LL_CHAIN_DOTFILE_H

#include "base/slice.h"
#include "chain/delivery.h"
#include "list/list.h"

enum fate { FATE_DELIVERED, FATE_DEFERRED, FATE_BOUNCED };

/* What qmail makes of a command's exit status. */
enum fate dotfile_fate(int status);

enum fate dotfile_run(struct list *list, struct slice text, const struct delivery *delivery,
                      struct slice message);

#endif
