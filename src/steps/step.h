/* What the programs in dot-files share: the message, refusing it, and handing it on. */

#ifndef LL_STEPS_STEP_H
#define LL_STEPS_STEP_H

#include "actions/actor.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/program.h"
#include "base/slice.h"
#include "chain/delivery.h"
#include "list/list.h"
#include "mail/message.h"

struct step {
    const char *name;
    struct arguments arguments;
    struct list *list;
    const char **next; /* PROG and its arguments */
    struct delivery delivery;
    struct message message;
    struct person author;             /* both "" unless From: has exactly one address */
    const char *subject, *message_id; /* read before the lock, since a header may be large */
    bool is_spam;                     /* says the MTA's filter */
    const char *retry; /* the extension at which a refusal can be answered; or NULL */
};

/* Parses "[OPTIONS] DIR [PROG...]", opens the list, and reads the environment and the message. */
struct step step_begin(struct program program, int argc, char **argv);

/* The keyed SHA-256 of the message as the MTA delivered it, before any step changed it. */
const char *step_id(struct step *step);

/* What "default" in the dot-file's name stood for, in lower case; "" if nothing. */
const char *step_wildcard(const struct step *step);

/* The extension at which the message has arrived; NULL if RECIPIENT does not show it. */
const char *step_extension(const struct step *step);

/* Begins a transaction in the name of whoever ll-auth found, or else of the author. */
void step_lock(struct step *step);

/* Who wrote, going by From:; and going by ll-auth. Both have the level that ll-auth found. */
struct actor step_author(const struct step *step);
struct actor step_user(const struct step *step);

/* For once_spend: the message's signatures, unless ll-auth has run and has spent them. */
struct slice step_unspent_signatures(const struct step *step);

/* Receipts: whether this step, at this address, has already done this with the message. */
bool step_has(struct step *step, const char *done);
void step_record(struct step *step, const char *done);
void step_record_answer(struct step *step, const char *done); /* not for long, if it may be junk */

/* Logs what has happened to the message. In a flood, those of one kind are only counted. */
void step_log(struct step *step, const char *kind, const char *detail);

/*
 * A message may come again after its work is done, and by then its author may have left or have
 * another password. So the step that does the work says so, and the steps before it on the line
 * ask before they refuse or hold. If it is done, they send what is still owed, and exit.
 */
void step_mark_done(struct step *step);
void step_finish_if_done(struct step *step);

/* Logs the reason, tells the author, commits, and ends the dot-file. */
_Noreturn void step_refuse(struct step *step, const char *reason, const char *detail);

/* Does that if the outcome is a failure. */
void step_require(struct step *step, struct outcome outcome);

/* Logs the reason, commits, and ends the dot-file without an answer. */
_Noreturn void step_drop(struct step *step, const char *reason, const char *detail);

/* Does the one or the other if the ruling is to discard or to refuse. */
void step_obey(struct step *step, struct ruling ruling);

/*
 * Commits and sends. If this message's own mail cannot go, defers, so that the next delivery tries
 * again; but for a day at most, or the MTA would bounce the message, password and all.
 */
_Noreturn void step_finish(struct step *step, int code);

/* Commits any transaction, and executes PROG with this as its standard input. */
_Noreturn void step_exec(struct step *step, struct slice input);

#endif
