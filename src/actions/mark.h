/*
 * The flag M outlasts leaving by oneself. What stays is a mark: an empty file whose name is a keyed
 * hash of the address, less any "+tag".
 */

#ifndef LL_ACTIONS_MARK_H
#define LL_ACTIONS_MARK_H

#include "base/slice.h"
#include "list/list.h"

bool mark_is_set(struct list *list, struct slice address);
void mark_set(struct list *list, struct slice address, bool is_moderated);

#endif
