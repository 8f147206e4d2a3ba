/* Checking a parameter's value. */

#ifndef LL_LIST_VALUE_H
#define LL_LIST_VALUE_H

#include "base/slice.h"
#include "list/list.h"
#include "list/parameter.h"

/* What is wrong with a value: the name of a phrase, NULL for nothing, and the detail in it. */
struct flaw {
    const char *phrase;
    const char *detail;
};

/* Checks a value, and leaves it in the spelling in which it is stored. */
struct flaw value_check(const struct list *list, const struct parameter *parameter,
                        struct slice *value);

/* Bytes, from a number with an optional K, M or G; -1 if it is none. */
int64_t value_size(struct slice value);

#endif
