/*
 * The archive, a Maildir. A post's number is in its file's name. Posts from before that was so are
 * numbered by their age, and one of those that is removed leaves a gap under state/.
 */

#ifndef LL_LIST_ARCHIVE_H
#define LL_LIST_ARCHIVE_H

#include <time.h>

#include "base/slice.h"
#include "list/list.h"
#include "mail/message.h"

struct archived {
    int64_t number;
    const char *path; /* relative to the list */
};

/* In the order of their numbers, and ended by one without a path. */
const struct archived *archive_list(const struct list *list);

/* Likewise, but only those in archive/new above this number. The rest of all are just counted. */
const struct archived *archive_list_above(const struct list *list, int64_t number, int64_t *others);

/* Whether new posts can be read on the web. */
bool archive_has_pages(const struct list *list);

/* NULL if there is no such post. */
const struct archived *archive_find(const struct archived *all, int64_t number);

/* These need a transaction. "name" is one that is unique in a Maildir. */
void archive_add(struct list *list, const char *name, int64_t number, struct slice post);
void archive_remove(struct list *list, const struct archived *post);

/* When it came, going by its name; for a post that was imported, when it was written. */
time_t archive_time(const struct list *list, const struct archived *post);

/* The name of its file, without the flags that a mail reader adds. */
struct slice archive_name(const char *path);

/* Only its header, as a message. */
struct message archive_header(const struct list *list, const char *path);

#endif
