/* Finding posts and threads in the catalogue. */

#ifndef LL_CATALOGUE_BROWSE_H
#define LL_CATALOGUE_BROWSE_H

#include <stdint.h>
#include <time.h>

#include "base/slice.h"
#include "catalogue/catalogue.h"

/* Results are arrays of these, ended by one without a path. */
struct listed {
    int64_t number, thread;
    const char *path, *subject, *author;
    time_t time;
    int64_t size; /* of a thread, in posts */
};

struct window {
    int64_t skip, most;
};

/* NULL if there is none. */
const struct listed *browse_post(struct catalogue *catalogue, int64_t number);

/* The posts of a thread, the oldest first; and how many come before this one. */
const struct listed *browse_thread(struct catalogue *catalogue, int64_t thread,
                                   struct window window);
int64_t browse_rank(struct catalogue *catalogue, const struct listed *post);

/*
 * Threads, the most recently active first. Each is its first post, with the time of its last.
 * For a month, "YYYY-MM", only that month's posts count.
 */
const struct listed *browse_threads(struct catalogue *catalogue, struct window window);
const struct listed *browse_month(struct catalogue *catalogue, const char *month,
                                  struct window window);

/* Posts, the newest first. A query is words and "phrases" that must all be there; word* is a start.
 */
const struct listed *browse_latest(struct catalogue *catalogue, struct window window);
const struct listed *browse_search(struct catalogue *catalogue, struct slice query,
                                   struct window window);

struct month {
    const char *name;
    int64_t size;
};

/* The latest first, and ended by one without a name. */
const struct month *browse_months(struct catalogue *catalogue);

#endif
