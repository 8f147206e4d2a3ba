/* What the commands of one message share while they run, and the functions behind their rows. */

#ifndef LL_COMMAND_SESSION_H
#define LL_COMMAND_SESSION_H

#include <time.h>

#include "command/command.h"

struct session {
    struct actor actor;
    const char *admin;
    stralloc results;
    struct map blocks; /* the records of the blocks in the results */
    clock_t listing_time;
    size_t listing_bytes;
    bool helped;
};

/* Adds "# ok: WHAT" or the like to the results, with the outcome's phrase below it. */
void session_report(struct session *session, const char *what, struct outcome outcome);

/* An item, or any text, as a line that is short enough to show. */
const char *session_describe(const struct item *item);
const char *session_shorten(struct slice text);

/* In change.c. */
void command_change(struct session *session, const struct item *item);

/* In assignment.c: runs those of one block that stand together, and returns how many they are. */
size_t command_assign(struct session *session, const struct item *first, const struct item *end);

/* In listing.c. */
void command_getconfig(struct session *session, const struct item *item);
void command_who(struct session *session, const struct item *item);
void command_getlog(struct session *session, const struct item *item);
void command_help(struct session *session, const struct item *item);

#endif
