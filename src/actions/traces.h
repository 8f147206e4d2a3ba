/* Where a list has something of a person's. */

#ifndef LL_ACTIONS_TRACES_H
#define LL_ACTIONS_TRACES_H

#include <stdbool.h>
#include <time.h>

#include "actions/lineage.h"
#include "list/archive.h"
#include "list/list.h"
#include "list/state.h"
#include "mail/message.h"

/* Whether they wrote this post, which came at that time, also if its From: has been rewritten. */
bool traces_is_author(const struct lineage *person, const struct message *post, time_t when);

/* Their posts in the archive, ended by one without a path. This is slow, and needs no lock. */
const struct archived *traces_posts(const struct list *list, const struct lineage *person);

/* The paths of their mail that is held in a folder, with NULL after the last. */
const char **traces_held(const struct list *list, enum state folder, const struct lineage *person);

#endif
