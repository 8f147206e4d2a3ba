/* What the programs in dot-files share: the message, refusing it, and handing it on. */

#ifndef LL_STEPS_STEP_H
#define LL_STEPS_STEP_H

#include "base/program.h"
#include "mail/message.h"
#include "notice/notice.h"

struct step {
    const char *name;
    struct arguments arguments;
    struct list *list;
    const char **next; /* PROG and its arguments */
    struct message message;
    struct person author; /* both "" unless From: has exactly one address */
    const char *id;
};

/*
 * Parses "[OPTIONS] DIR [PROG...]", reads the message and opens the list. The parameters come with
 * the first transaction; a step that needs them sooner calls config_refresh.
 */
struct step step_begin(struct program program, int argc, char **argv);

/* The keyed SHA-256 of the message as the MTA delivered it, before any step changed it. */
const char *step_id(struct step *step);

/* Whether this step, or one further on in the command, is the named program. */
bool step_leads_to(const struct step *step, const char *program);

/* Begins a transaction in the name of whoever ll-auth found, or else of the author. */
struct transaction *step_transaction(const struct step *step);

/* Receipts: whether this step, at this address, has already done this with the message. */
bool step_has(struct step *step, const char *done);
void step_record(struct step *step, struct transaction *txn, const char *done);

/* Queues a notice for the author. Without a strong proof, they and the list get only so many. */
bool step_tell(const struct step *step, struct transaction *txn, struct notice notice);

/*
 * A message may come again after its work is done, and by then its author may have left or have
 * another password. If that is so, this sends what is still owed, and exits.
 */
void step_finish_if_done(struct step *step, struct transaction *txn);

/* Logs the reason, which is a phrase, tells the author, commits, and ends the dot-file. */
_Noreturn void step_refuse(struct step *step, struct transaction *txn, const char *reason,
                           const char *detail);

/* The administrator whom ll-auth has found, at this level or above; or refuses the message. */
struct subscriber step_admin(struct step *step, struct transaction *txn, int level);

/* Commits and sends what waits. If the MTA is down, defers, so that the next delivery sends it. */
_Noreturn void step_finish(struct step *step, struct transaction *txn, int code);

/* Executes PROG with this as its standard input. */
_Noreturn void step_exec(struct step *step, struct slice input);

#endif
