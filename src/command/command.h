/* The commands that an administrator can mail. */

#ifndef LL_COMMAND_COMMAND_H
#define LL_COMMAND_COMMAND_H

#include "actions/options.h"
#include "base/slice.h"

struct item;
struct session;

struct command {
    const char *name;
    void (*run)(struct session *session, const struct item *item); /* NULL: part of the grammar */
    enum { TAKES_NOTHING, TAKES_ADDRESS, TAKES_TEXT } takes;
    enum operation operation;
};

/* Ended by a row without a name. */
extern const struct command commands[];
const struct command *command_find(struct slice word);

#endif
