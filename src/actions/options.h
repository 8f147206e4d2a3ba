/* The three operations on members, and their options. */

#ifndef LL_ACTIONS_OPTIONS_H
#define LL_ACTIONS_OPTIONS_H

#include "base/slice.h"

enum operation { SUBSCRIBE, UNSUBSCRIBE, SUBCHANGE };

struct options {
    unsigned set, clear;                           /* flags */
    bool quiet;                                    /* no welcome or goodbye mail */
    const char *until, *address, *alias, *noalias; /* as they were typed; or NULL */
    bool noname;
    bool is_agreed; /* by the new address or alias, which a member's own wish needs */
};

const char *operation_name(enum operation operation);

/* The options that an operation knows, as program.h wants them. */
const char *options_known(enum operation operation);

/* Takes note of "NAME" or "NAME=VALUE". Returns NULL, or the phrase for what is wrong. */
const char *options_add(enum operation operation, struct slice option, struct options *options);

/* The options in words, as " (nomail, digest)"; "" for none. */
const char *options_describe(enum operation operation, struct options options);

#endif
