/* Where a list has something about a person. A person is a map whose keys are their addresses. */

#ifndef LL_ACTIONS_TRACES_H
#define LL_ACTIONS_TRACES_H

#include "base/map.h"
#include "base/slice.h"
#include "list/archive.h"
#include "list/list.h"
#include "list/state.h"
#include "mail/message.h"

/* The address, its aliases and its forerunners in the log, each with the person's pseudonym. */
struct map traces_person(struct list *list, struct slice address);

/* Whether they wrote this post, also if its From: has been rewritten. */
bool traces_is_author(const struct map *person, const struct message *post);

/* Their posts in the archive, ended by one without a path. This is slow, and needs no lock. */
const struct archived *traces_posts(const struct list *list, const struct map *person);

/* The paths of their mail that is held in a folder, with NULL after the last. */
const char **traces_held(const struct list *list, enum state folder, const struct map *person);

#endif
