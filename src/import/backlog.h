/*
 * Adding old posts to the archive, from the shell. Nothing is sent, and no post is added twice. So
 * that the list is never locked for long, each few hundred are a transaction of their own.
 */

#ifndef LL_IMPORT_BACKLOG_H
#define LL_IMPORT_BACKLOG_H

#include <time.h>

#include "base/map.h"
#include "base/slice.h"
#include "list/list.h"

struct backlog {
    struct list *list;
    struct map known; /* the identities of the posts in the archive */
    size_t added, repeated, unfit;
    size_t waiting, waiting_bytes; /* in the open transaction */
};

struct backlog backlog_begin(struct list *list);
/* "arrival" dates a post that has no Date: to go by. */
void backlog_add(struct backlog *backlog, struct slice bytes, time_t arrival);

/* Returns the counts in words. */
const char *backlog_finish(struct backlog *backlog);

#endif
