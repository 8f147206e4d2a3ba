/* Deciding which secrets a message holds, and taking them out. That needs no lock. */

#ifndef LL_AUTH_SECRETS_H
#define LL_AUTH_SECRETS_H

#include "auth/proof.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/quota.h"
#include "mail/message.h"

struct stripping {
    struct slice address; /* the author's */
    const struct proof *proof;

    /* In prose "Password reset is broken" is a sentence: a line goes only for a real password. */
    bool is_prose;
    bool (*is_command)(struct slice word); /* see offers.h */
    bool takes_new_password;               /* the message goes to a program that does */
};

struct stripped {
    const char *problem;  /* a phrase, if the message must not go on */
    struct slice message; /* less its secrets, and less what the proof does not cover */
    const char *unasked;  /* "password" or "otp", if it had one that was not its proof */
    unsigned guesses;     /* wrong passwords in prose, which are for the caller to count */
    bool was_searched;    /* for slips, in vain; likewise */
};

struct stripped secrets_strip(struct list *list, const struct message *whole, struct stripping how);

/* Whether a post goes through shows whether its password was right, so these are guesses too. */
struct quota secrets_guesses(void);
struct quota secrets_searches(void);

#endif
