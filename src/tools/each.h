/* For the tools that take many lists or sites. */

#ifndef LL_TOOLS_EACH_H
#define LL_TOOLS_EACH_H

/* The operands with each site replaced by its lists, and with NULL after the last. */
const char **each_list(const char **operands);

/* What is done to one list. It must exit. */
typedef void each_work(const char *dir, const void *context);

/*
 * Works on a list in a process of its own: it may have another owner, and its trouble is its own.
 * Its output goes to "fd" unless that is -1. Returns the exit code of a tool.
 */
int each_run(each_work *work, const char *dir, const void *context, int fd);

/* The same for each list among the operands, with the worst of their exit codes. */
int each_run_all(each_work *work, const char **operands, const void *context);

#endif
