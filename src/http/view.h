/*
 * What a template is given: named texts, and named lists of further views. A view keeps its own
 * copies, so it can be filled in a loop that releases the pool.
 */

#ifndef LL_HTTP_VIEW_H
#define LL_HTTP_VIEW_H

#include <stdint.h>

#include <skalibs/stralloc.h>

#include "base/slice.h"

struct view {
    stralloc entries; /* two netstrings each: the name, and "t" or "v" before a text or a view */
};

/* A later text replaces an earlier one of the same name. NULL counts as "". */
void view_set(struct view *view, const char *name, const char *text);
void view_put(struct view *view, const char *name, struct slice text);
void view_number(struct view *view, const char *name, int64_t number);
void view_flag(struct view *view, const char *name, bool is_set);

/* Moves the item to the end of the list of this name, and leaves it empty. */
void view_add(struct view *view, const char *name, struct view *item);

struct view_entry {
    struct slice name;
    bool is_item;
    struct slice content; /* the text, or the entries of the item */
};

/* Takes an entry off *rest. */
bool view_next(struct slice *rest, struct view_entry *entry);

#endif
