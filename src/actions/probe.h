/*
 * From a bounce to a disabled address. Anyone can forge the bounce of a post, so that only starts
 * a clock. When it has run out, a probe goes to the address from a secret return address, and
 * only the bounce of that sets the B flag.
 */

#ifndef LL_ACTIONS_PROBE_H
#define LL_ACTIONS_PROBE_H

#include "store/transaction.h"

void probe_note_failure(struct transaction *txn, struct slice address, const char *why);
void probe_bounced(struct transaction *txn, struct slice token, const char *why);

/* Sends the probes that are due, and forgets the addresses whose probe did not come back. */
void probe_tend(struct transaction *txn);

#endif
