/*
 * The lines of a getconfig block that come back untouched, except by a mail program: broken at any
 * place, and with links added. They are known by the list's own record of what it sent.
 */

#ifndef LL_COMMAND_UNTOUCHED_H
#define LL_COMMAND_UNTOUCHED_H

#include "list/list.h"
#include "typed/lines.h"

/* The same lines, with each such assignment as it was sent to this administrator. */
struct lines untouched_restore(struct list *list, const char *admin, struct lines lines);

#endif
