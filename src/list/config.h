/*
 * A list's parameters as they stood when they were last loaded. An assignment in a transaction
 * does not show here, so all that one message causes follows the old settings.
 */

#ifndef LL_LIST_CONFIG_H
#define LL_LIST_CONFIG_H

#include "base/regex.h"
#include "base/slice.h"
#include "list/list.h"

void config_load(struct list *list);

/* Takes a value as if it had been loaded. */
void config_assume(struct list *list, const char *name, struct slice value);

/* Exits, naming the file, if one is invalid and the list is not tolerant of that. */
void config_require_valid(const struct list *list);

/* Why the stored value is invalid, with the file and the cure; or NULL. */
const char *config_problem(const struct list *list, const char *name);

/* The value, or the default; "" is unset. */
const char *config_get(const struct list *list, const char *name);
bool config_is(const struct list *list, const char *name, const char *value);
int64_t config_number(const struct list *list, const char *name);

/* For a parameter that holds a regular expression. One that is unset matches nothing. */
enum match config_matches(const struct list *list, const char *name, struct slice subject,
                          bool ignore_case);

/* The name to show for the list: list.name, or else its address. */
const char *config_title(const struct list *list);

/* All parameters, and the local ones that are set, in order and with NULL after the last. */
const char **config_names(const struct list *list);

#endif
