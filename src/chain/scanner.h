/* Splitting the commands in a dot-file into words, as the shell would. */

#ifndef LL_CHAIN_SCANNER_H
#define LL_CHAIN_SCANNER_H

#include "base/slice.h"

enum role {
    ROLE_OTHER,
    ROLE_STEP,        /* one of our programs, whose first operand is the list */
    ROLE_DIRECTORY,   /* that operand */
    ROLE_OWN_PROGRAM, /* a full path where a program is due: the site's own */
};

struct word {
    struct slice raw;
    const char *value; /* "" for an operator */
    bool literal;      /* nothing in it is expanded */
    enum role role;
};

struct scanner {
    struct slice lines, line; /* what is left of the text and of the current command */
    bool wants_program, wants_directory, wants_value;
};

struct scanner scanner_start(struct slice text);
bool scanner_next(struct scanner *scanner, struct word *word);

#endif
