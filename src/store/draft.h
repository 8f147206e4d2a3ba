/*
 * Writing a large file before the lock is taken, so that nobody waits for that. A draft is a guess:
 * if it turns out not to be wanted, or cannot be made, nothing is lost but time.
 */

#ifndef LL_STORE_DRAFT_H
#define LL_STORE_DRAFT_H

#include "base/slice.h"
#include "store/store.h"

/* For a file that will be a head of this size, and then this body. */
void draft_prepare(const struct store *store, size_t head_size, struct slice body);

/* If there is a draft of that shape, writes the head into it and gives it this name. */
bool draft_use(const char *path, struct slice head, struct slice body);

#endif
