/* Digests. Posts wait, and go out together as a multipart/digest. */

#ifndef LL_ACTIONS_DIGEST_H
#define LL_ACTIONS_DIGEST_H

#include "base/slice.h"
#include "list/list.h"

void digest_add(struct list *list, int64_t number, struct slice post);
void digest_remove(struct list *list, int64_t number);

/* Queues the digests that digests.maxsize and digests.maxperiod call for. */
void digest_send_due(struct list *list);

/* Queues all that is waiting for these addresses, who will miss the next digest. It stays, too. */
void digest_send_early(struct list *list, const struct slice *readers, size_t count);

#endif
