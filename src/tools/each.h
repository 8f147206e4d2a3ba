/* For the tools that take many lists or sites. */

#ifndef LL_TOOLS_EACH_H
#define LL_TOOLS_EACH_H

/* The operands with each site replaced by its lists, and with NULL after the last. */
const char **each_list(const char **operands);

/*
 * Works on a list in a process of its own: it may have another owner, and its trouble is its own.
 * The work must exit. Its output goes to "fd" unless that is -1. Returns the exit code of a tool.
 */
int each_run(void (*work)(const char *dir, const void *context), const char *dir,
             const void *context, int fd);

#endif
