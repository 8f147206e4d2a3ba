/* The commands that an administrator can mail, and running a message's worth of them. */

#ifndef LL_COMMAND_COMMAND_H
#define LL_COMMAND_COMMAND_H

#include <time.h>

#include "command/member.h"
#include "command/script.h"

struct session {
    struct actor actor;
    const char *admin;
    stralloc results;
    struct map blocks; /* the records of the blocks in the results */
    clock_t listing_time;
    size_t listing_bytes;
    bool helped;
};

struct command {
    const char *name;
    void (*run)(struct session *session, const struct item *item); /* NULL: part of the grammar */
    enum { TAKES_NOTHING, TAKES_ADDRESS, TAKES_TEXT } takes;
    enum operation operation;
};

/* Ended by a row without a name. */
extern const struct command commands[];
const struct command *command_find(struct slice word);

/* Runs a script in the transaction, and returns the results as lines for the reply. */
struct slice command_run_script(struct transaction *txn, const char *admin,
                                const struct script *script);

/* Whether the item is a well-formed command that would change something. */
bool command_would_change(const struct item *item);

/* For the commands themselves: adds "# ok: WHAT" or the like, with the outcome's phrase below it.
 */
void command_report(struct session *session, const char *what, struct outcome outcome);

/* The item as a line to show. */
const char *command_describe(const struct item *item);

/* In listing.c. */
void command_getconfig(struct session *session, const struct item *item);
void command_who(struct session *session, const struct item *item);
void command_getlog(struct session *session, const struct item *item);
void command_help(struct session *session, const struct item *item);

#endif
