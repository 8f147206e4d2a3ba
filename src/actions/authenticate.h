/*
 * Tying a message to a subscriber, and taking its secrets out. That is slow, so it has two halves:
 * examining needs no lock and changes nothing, and settling records the result under the lock.
 */

#ifndef LL_ACTIONS_AUTHENTICATE_H
#define LL_ACTIONS_AUTHENTICATE_H

#include "actions/outcome.h"
#include "auth/proof.h"
#include "auth/secrets.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/subscriber.h"
#include "mail/message.h"

struct claim {
    const struct message *message;
    const char *author;
    int level;         /* the weakest proof to accept */
    int given;         /* the level that is proven already */
    bool is_confirmed; /* the author has answered a question about this message */
    bool is_prose;     /* see secrets.h */
    bool is_own; /* it concerns only the author's own row, for which everyone has the cookie */
    bool (*is_command)(struct slice word);
};

struct authentication {
    struct outcome outcome;
    struct subscriber user; /* with an empty address if the author is not subscribed */
    struct trial trial;
    struct stripped stripped;
    struct slice signatures; /* those in what goes on, which settling spends */
    bool needs_confirmation;
    bool spent;         /* settling has spent a one-time proof */
    struct slice basis; /* all that the result depends on, and that others can change */
    struct slice author;
    struct slice
        holder; /* whose secrets it may have: the author, or whoever is behind an alias or a +tag */
};

struct authentication authenticate_examine(struct list *list, struct claim claim);

/*
 * Counts the wrong guesses and spends what is good only once. If the list has changed so that the
 * result may be wrong, it cancels the transaction instead, and returns false: examine again.
 */
bool authenticate_settle(struct list *list, struct authentication *result);

#endif
