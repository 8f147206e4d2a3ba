/*
 * The dot-files in workflow/, by name. They say which addresses a list has: "post" is its own,
 * NAME is list-NAME@, and NAME-default is each list-NAME-ANYTHING@.
 */

#ifndef LL_LIST_WORKFLOW_H
#define LL_LIST_WORKFLOW_H

#include "list/list.h"

/* The names, without editors' backups, and with NULL after the last. */
const char **workflow_names(const struct list *list);

/* The dot-file for an extension by qmail's rules, or NULL. Sets what "default" stood for. */
const char *workflow_find(const struct list *list, const char *extension, const char **wildcard);

/* Whether every list has this dot-file, or one for this extension: a list without it is damaged. */
bool workflow_is_required(const char *name);
bool workflow_is_standard(const char *extension);

/* Whether a new list has it; and whether this one does. */
bool workflow_is_shipped(const char *extension);
bool workflow_has(const struct list *list, const char *extension);

/* Whether the list answers at this extension, or at longer ones that it starts, or ought to. */
bool workflow_claims(const struct list *list, const char *extension);

/* A regular expression for all its extensions but the empty one. */
const char *workflow_pattern(const struct list *list);

#endif
