/* Laying out a list directory and connecting it, for ll-init, ll-link and ll-check. */

#ifndef LL_TOOLS_SETUP_H
#define LL_TOOLS_SETUP_H

#include "list/list.h"

/* Copies the files of a directory, and of those below it, that the target does not have yet. */
void setup_copy(const char *from, const char *to);

/* For a site and its domains: the mail server may have to see which lists there are. */
void setup_open_directory(const char *path);

/* Points the dot-files at this list and these programs, in one transaction. */
void setup_retarget(struct list *list);

/* Links PREFIX, PREFIX-admin, ... to the dot-files. Returns false if something was in the way. */
bool setup_link(const struct list *list, const char *prefix);

/* All of the list's addresses, as /regular expression/. */
const char *setup_pattern(const struct list *list);

#endif
