/*
 * From a bounce to a disabled address. Anyone can forge the bounce of a post, so that only starts
 * a clock. When it has run out, a probe goes to the address from a secret return address, and
 * only the bounce of that sets the B flag.
 */

#ifndef LL_ACTIONS_PROBE_H
#define LL_ACTIONS_PROBE_H

#include "base/slice.h"
#include "list/list.h"

void probe_note_failure(struct list *list, struct slice address, const char *why);
void probe_bounced(struct list *list, struct slice token, const char *why);

/* Sends the probes that are due, and forgets the addresses whose probe did not come back. */
void probe_tend(struct list *list);

/* Wipes the slate. */
void probe_forget(struct list *list, struct slice address);

#endif
