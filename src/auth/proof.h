/* Trying a subscriber's methods on a message. That changes nothing, and needs no lock. */

#ifndef LL_AUTH_PROOF_H
#define LL_AUTH_PROOF_H

#include "base/slice.h"
#include "list/list.h"
#include "list/quota.h"
#include "mail/message.h"

struct proof {
    const char *method;
    int level;
    struct slice answer;     /* the plugin's record */
    bool needs_confirmation; /* it holds only once the subscriber has been asked */
};

/* The arrays have NULL after their last method. */
struct trial {
    struct proof proof;         /* with no method if nothing holds */
    const char *failure;        /* why the first proof that was offered is no good; or NULL */
    const char *failed_method;  /* whose proof that was */
    const char *const *tried;   /* in vain */
    const char *const *guessed; /* wrongly, which is for the caller to count */
};

/* Finds the strongest proof at or above the level. */
struct trial proof_seek(struct list *list, struct slice address, const struct message *message,
                        int level);

/* The wrong guesses that an address may make with a method. */
struct quota proof_guesses(const char *method);

#endif
