/*
 * Holding a message until someone answers to a secret address. What is held is a record in
 * state/KIND/TOKEN: the rest of the dot-file, the environment and the message. Going on with it
 * is running that rest, with one more variable that says who agreed.
 */

#ifndef LL_ACTIONS_HOLD_H
#define LL_ACTIONS_HOLD_H

#include "steps/step.h"

#define HELD_COOKIE "cookies"   /* ll-auth asks the subscriber */
#define HELD_REQUEST "requests" /* ll-join and ll-leave ask anyone */
#define HELD_MODERATION "moderation"

/* Holds the message for this step, whose command line is argv, and sends the question to "to". Ends
 * the dot-file. */
_Noreturn void hold_and_ask(struct step *step, struct transaction *txn, const char *kind,
                            char **argv, struct slice message, struct notice question);

/* Holds a "post" or a "join" for the command, and asks the administrators. Ends the dot-file. */
_Noreturn void hold_for_moderators(struct step *step, struct transaction *txn,
                                   const char *const *command, const char *what);

/* Such a message in words, for its author: "message to list@example.com". */
const char *hold_words(const struct list *list, const char *what);

/* Whether the author has answered the question. */
bool hold_is_confirmed(const struct step *step);

struct held {
    const char *path; /* relative to the list */
    struct slice record;
};

/* What the token in DEFAULT stands for, if anything. */
bool hold_find(const struct step *step, const char *kind, struct held *held);

/* Whether someone has agreed, and the message is only waiting out a temporary failure. */
bool hold_is_released(const struct held *held);

/* Notes the agreement, commits, runs the rest of the dot-file with the variable set, and exits. */
_Noreturn void hold_release(struct step *step, struct transaction *txn, struct held held,
                            const char *variable, const char *value);

#endif
