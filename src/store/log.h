/* The log: one line for each change or refusal, with five columns between tabs. */

#ifndef LL_STORE_LOG_H
#define LL_STORE_LOG_H

#include "base/slice.h"
#include "base/text.h"
#include "store/store.h"

#define LOG_NAME "log"

/* WHEN, WHO, METHOD, WHAT, OLD VALUE and a line end. Lines reach the log through a transaction. */
void log_add_line(stralloc *lines, const char *who, const char *method, const char *what,
                  const char *old);

/* As WHEN is written. Such times compare as strings. */
struct slice log_time(time_t when);

/* The log may be far larger than memory, so only its end is ever read. */
size_t log_size(const struct store *store);
struct slice log_read_from(const struct store *store, size_t offset);
bool log_ends_in_line(const struct store *store);

/* The log and rotated ones such as "log.1", the oldest first, and with NULL after the last. */
const char **log_names(const struct store *store);

/* One of them, a line at a time. What the pool gained during a call is released after it. */
void log_visit(const struct store *store, const char *name,
               void (*visit)(void *context, struct slice line), void *context);

struct log_line {
    struct slice when, who, method, what, old;
};

struct log_line log_split(struct slice line);

/* The last so many lines, or as many of them as fit in so many bytes. */
struct slice log_tail(const struct store *store, size_t lines, size_t bytes);

#endif
