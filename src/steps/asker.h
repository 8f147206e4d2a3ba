/* What ll-join and ll-leave share. Only From: counts; the body is ignored. */

#ifndef LL_STEPS_ASKER_H
#define LL_STEPS_ASKER_H

#include "actions/actor.h"
#include "actions/options.h"
#include "steps/step.h"

/* Cuts the message down to what matters. "more" is header fields to keep with it. */
void asker_abridge(struct step *step, const char *verb, const char *more);

/* Begins a transaction, and refuses a message that is nobody's. */
struct actor asker_begin(struct step *step);

/* Subscribes or unsubscribes the author, and ends the step. */
_Noreturn void asker_grant(struct step *step, const struct actor *actor, enum operation operation);

#endif
