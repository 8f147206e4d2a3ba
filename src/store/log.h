/* The log: one line for each change or refusal, with five columns between tabs. */

#ifndef LL_STORE_LOG_H
#define LL_STORE_LOG_H

#include "list/list.h"

/* WHEN, WHO, METHOD, WHAT, OLD VALUE and a line end. Lines reach the log through a transaction. */
void log_add_line(stralloc *lines, const char *who, const char *method, const char *what,
                  const char *old);

/* The last so many lines, or as many of them as fit in so many bytes. */
struct slice log_tail(const struct list *list, size_t lines, size_t bytes);

#endif
