/* Trying a subscriber's methods on a message, and spending proofs that are good only once. */

#ifndef LL_AUTH_PROOF_H
#define LL_AUTH_PROOF_H

#include "steps/step.h"

struct proof {
    const char *method;
    int level;
    struct slice answer; /* the plugin's record */
    bool needs_cookie;   /* not proven yet: the subscriber must be asked */
    bool spent;          /* the transaction now holds the spending of it */
};

/* Finds the strongest proof at or above the level, or refuses the message. */
struct proof proof_seek(struct step *step, struct transaction *txn, const struct subscriber *user,
                        int level);

/* Records each "once" field of a plugin's answer as used. */
void proof_spend(struct transaction *txn, struct slice answer);

/* A plugin's "reason" or "note" is the name of a phrase and its detail, or else plain words. */
const char *proof_words(const struct list *list, const char *field);

#endif
