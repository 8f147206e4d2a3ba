/* The three operations on members, and their options. */

#ifndef LL_ACTIONS_OPTIONS_H
#define LL_ACTIONS_OPTIONS_H

#include "base/slice.h"

enum operation { SUBSCRIBE, UNSUBSCRIBE, SUBCHANGE };

struct options {
    unsigned set, clear; /* flags */
    bool quiet;          /* no welcome or goodbye mail */
};

const char *operation_name(enum operation operation);

/* The options that an operation knows, without dashes and between spaces. */
const char *options_known(enum operation operation);

/* Takes note of an option by its name; returns false if the operation has no such option. */
bool options_add(enum operation operation, struct slice name, struct options *options);

/* The options in words, as " (nomail, digest)"; "" for none. */
const char *options_describe(enum operation operation, struct options options);

#endif
