/* What the operations behind the commands share, on the shell and by mail. */

#ifndef LL_ACTIONS_OUTCOME_H
#define LL_ACTIONS_OUTCOME_H

#include "store/transaction.h"

/* Who is acting. Mail is trusted less than the shell. */
struct actor {
    struct transaction *txn;
    bool by_mail;
    struct slice mechanism; /* auth.mechanism, once it has been needed */
    struct map undigested;  /* the keys of those who have stopped their digests */
    bool admins_counted;
    size_t admins;
};

enum status {
    STATUS_DONE,
    STATUS_UNCHANGED,
    STATUS_REFUSED, /* understood, but against a rule */
    STATUS_ERROR,
};

struct outcome {
    enum status status;
    const char *phrase; /* why, or a remark; may be NULL */
    const char *detail;
};

#endif
