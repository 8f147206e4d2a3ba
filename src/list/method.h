/* The names and levels of authentication methods, and where their plugins are. */

#ifndef LL_LIST_METHOD_H
#define LL_LIST_METHOD_H

#include <stdbool.h>

#define METHOD_NAMES "none, sender, cookie, password, skey, gpg"

enum {
    LEVEL_SENDER = 1,
    LEVEL_COOKIE = 3, /* at this level and below, nothing in the message itself proves anything */
    LEVEL_HIGHEST = 9,
};

/* The level of one of the six standard methods; -1 for any other, whose plugin must be asked. */
int method_standard_level(const char *name);

/* The path of ll-auth-NAME, beside the programs or on PATH; or NULL. */
const char *method_plugin(const char *name);

bool method_exists(const char *name);

#endif
