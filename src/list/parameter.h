/* What parameters there are, and what values each takes. */

#ifndef LL_LIST_PARAMETER_H
#define LL_LIST_PARAMETER_H

#include "base/slice.h"

enum parameter_type {
    TYPE_TEXT,
    TYPE_CHOICE, /* "values" lists the words */
    TYPE_NUMBER, /* "values" is "LEAST..MOST" */
    TYPE_TRANSPORT,
    TYPE_SIZE,
    TYPE_ADDRESS,
    TYPE_LIST_ADDRESS,
    TYPE_REGEX,
    TYPE_LANGUAGE,
    TYPE_METHOD,
    TYPE_DATABASE,
    TYPE_URL,
};

struct parameter {
    const char *name;
    enum parameter_type type;
    bool shell_only;
    const char *fallback;
    const char *values;
    const char *help;
};

/* In the order of their names, ended by a row without one. */
extern const struct parameter parameters[];

/* The row for a name, which for all names under "local." is the same; or NULL. */
const struct parameter *parameter_find(struct slice name);

/* Whether a file in config/ is one that an editor or a package manager left there. */
bool parameter_is_backup(struct slice name);

/* The name that this one is probably a misspelling of, or NULL. */
const char *parameter_guess(struct slice name);

#endif
