/* The table of aliases: another address that may post, and the subscriber whose it is. */

#ifndef LL_LIST_ALIAS_H
#define LL_LIST_ALIAS_H

#include "base/map.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/subscriber.h"

const char *alias_check(struct slice row);

/* The subscriber whose alias this is, if they are still subscribed. */
bool alias_owner(const struct list *list, struct slice alias, struct subscriber *owner);

/* Neither a subscriber nor the alias of one. */
bool alias_is_stranger(const struct list *list, struct slice address);

/* With NULL after the last. This reads the whole table. */
const char **alias_all_of(const struct list *list, struct slice owner);

/* An empty owner removes the alias. */
void alias_store(struct list *list, struct slice alias, struct slice owner);

/* Removes those whose owner is not subscribed; or is among these keys, if any are given. */
void alias_prune(struct list *list, const struct map *owners);

#endif
