/* The commands that can be mailed. */

#ifndef LL_COMMAND_COMMAND_H
#define LL_COMMAND_COMMAND_H

#include "actions/options.h"
#include "base/slice.h"

struct item;
struct session;

struct command {
    const char *name;
    void (*run)(struct session *session, const struct item *item); /* NULL: part of the grammar */
    enum { TAKES_NOTHING, TAKES_ADDRESS, TAKES_TEXT, TAKES_WHAT_FITS } takes;
    enum operation operation;

    /* For TAKES_WHAT_FITS. With other arguments the line is a sentence that starts with its word.
     */
    bool (*fits)(struct slice arguments);
    bool is_common_word; /* so a word that is spelt nearly like it is no slip */
    bool for_moderators;
};

/* Ended by a row without a name. */
extern const struct command commands[];

const struct command *command_find(struct slice word);

/* The command that a line starts with, unless that is a common word and the rest does not fit. */
const struct command *command_in_line(struct slice line);

#endif
