/* Digests. Posts wait in state/digest/, and go out together as a multipart/digest. */

#ifndef LL_ACTIONS_DIGEST_H
#define LL_ACTIONS_DIGEST_H

#include "store/transaction.h"

void digest_add(struct transaction *txn, int64_t number, struct slice post);

/* Queues the digests that digests.maxsize and digests.maxperiod call for. */
void digest_send_due(struct transaction *txn);

/* Queues all that is waiting for these addresses, who will miss the next digest. It stays, too. */
void digest_send_early(struct transaction *txn, const struct slice *readers, size_t count);

#endif
