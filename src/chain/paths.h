/*
 * The dot-files in workflow/, as text. They hold the paths of the programs and of the list, and
 * nothing else records those: to find them, a line is split into words as the shell would.
 */

#ifndef LL_CHAIN_PATHS_H
#define LL_CHAIN_PATHS_H

#include "list/list.h"

/* The text with each step's program and DIR pointing at where they are now. */
struct slice workflow_retarget(const struct list *list, struct slice text);

/* A directory other than this list's that a step in the text names, or NULL. */
const char *workflow_foreign_directory(const struct list *list, struct slice text);

/* A step in the text that cannot be run, or NULL. */
const char *workflow_missing_program(struct slice text);

/* Likewise any other program that starts a line or follows a step, if it is named by its full path.
 */
const char *workflow_missing_own_program(struct slice text);

/*
 * What is left to do for a message that is about to be given to this command: the dot-file that
 * holds the command, from there on. If no dot-file does, a line that runs just the command.
 */
struct slice workflow_remainder(const struct list *list, const char *const *command);

/* The dot-file for an extension by qmail's rules, or NULL. Sets what "default" stood for. */
const char *workflow_find(const struct list *list, const char *extension, const char **matched);

/* The dot-files, without editors' backups, and with NULL after the last. */
const char **workflow_names(const struct list *list);

/* The string as one word for the shell. */
const char *workflow_quote(const char *string);

#endif
