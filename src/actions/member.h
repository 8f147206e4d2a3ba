/* subscribe, unsubscribe and subchange, with their options. */

#ifndef LL_ACTIONS_MEMBER_H
#define LL_ACTIONS_MEMBER_H

#include "actions/outcome.h"

enum operation { SUBSCRIBE, UNSUBSCRIBE, SUBCHANGE };

struct options {
    unsigned set, clear; /* flags */
    bool quiet;          /* no welcome or goodbye mail */
};

const char *member_operation_name(enum operation operation);

/* The options that an operation knows, without dashes and between spaces. */
const char *member_option_names(enum operation operation);

/* Takes note of an option by its name; returns false if the operation has no such option. */
bool member_option(enum operation operation, struct slice name, struct options *options);

/* The options in words, as " (nomail, digest)"; "" for none. */
const char *member_describe(enum operation operation, struct options options);

struct outcome member_apply(struct actor *actor, enum operation operation, struct options options,
                            struct person person);

/* Comes after the last subchange: whoever has gone over to single posts gets a last digest. */
void member_finish(struct actor *actor);

#endif
