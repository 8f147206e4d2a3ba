/*
 * A one-time proof is spent before the guarded program runs. If that program then defers, the
 * MTA delivers the message again with a proof that is no longer good. So spending it also stores
 * a pass for these bytes at this address, which lasts until the program has finished with them.
 */

#ifndef LL_AUTH_PASS_H
#define LL_AUTH_PASS_H

#include "base/slice.h"
#include "steps/step.h"

/* If the message has a pass, goes on with it and exits; else returns. */
void pass_honour(struct step *step, int level);

/* Stores a pass for the clean message and the delivery as it is now, commits, and goes on with it.
 */
_Noreturn void pass_issue(struct step *step, struct slice clean);

#endif
