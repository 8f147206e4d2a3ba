/* The small files under state/ by which the list remembers what it has seen and done. */

#ifndef LL_LIST_STATE_H
#define LL_LIST_STATE_H

#include "store/transaction.h"

/* "state/FOLDER/NAME" for a name that nobody can predict from the subject, and that is no path. */
const char *state_path(struct list *list, const char *folder, const char *subject);

/* The same for an address, in whatever spelling. */
const char *state_path_for(struct list *list, const char *folder, const char *kind,
                           struct slice address);

/* A receipt says that a step has dealt with the message of this id. */
bool receipt_exists(const struct list *list, const char *step, const char *id);
void receipt_write(struct transaction *txn, const char *step, const char *id);

/* So many events an hour, counted for each address; the address "" is the whole list. */
struct quota {
    const char *name;
    unsigned per_hour;
};

unsigned quota_left(struct transaction *txn, const struct quota *quota, struct slice address);
void quota_use(struct transaction *txn, const struct quota *quota, struct slice address);
void quota_refill(struct transaction *txn, const struct quota *quota, struct slice address);

#endif
