/* Deciding which secrets a message holds, and taking them out before anyone else sees it. */

#ifndef LL_AUTH_SECRETS_H
#define LL_AUTH_SECRETS_H

#include "auth/proof.h"

/*
 * The message less its secrets and less what the proof does not cover; or refuses it. In prose,
 * such as a post, "Password reset is broken" is a sentence, so a line goes only if its password
 * is real; and one that nobody asked for sets LL_UNASKED.
 */
struct slice strip_secrets(struct step *step, struct transaction *txn, const struct proof *proof,
                           bool is_prose);

#endif
