/*
 * Python's pickles, of the protocols 0 to 2, as data. Where a pickle would call a function or make
 * an instance, it gets a value of no kind; nothing in it is ever run.
 */

#ifndef LL_IMPORT_PICKLE_H
#define LL_IMPORT_PICKLE_H

#include "base/slice.h"

struct pickled {
    enum { PICKLED_OTHER, PICKLED_NUMBER, PICKLED_STRING, PICKLED_LIST, PICKLED_DICT } kind;
    int64_t number;                    /* also for True and False */
    struct slice string;               /* UTF-8 if it was unicode; else the bytes as they were */
    struct pickled_item *first, *last; /* of a list or tuple; in a dict, keys and values in turn */
};

struct pickled_item {
    const struct pickled *value;
    struct pickled_item *next;
};

/* NULL if the bytes are no whole pickle. */
const struct pickled *pickle_read(struct slice bytes);

/* A dict's value for a key; or one of no kind, which has no items, no string and the number 0. */
const struct pickled *pickle_get(const struct pickled *dict, const char *key);

/* The same for the item of a list at this place. */
const struct pickled *pickle_at(const struct pickled *list, size_t place);

#endif
