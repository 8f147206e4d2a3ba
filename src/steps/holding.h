/* How a step holds its message. */

#ifndef LL_STEPS_HOLDING_H
#define LL_STEPS_HOLDING_H

#include "actions/confirmation.h"
#include "actions/hold.h"
#include "base/slice.h"
#include "notice/notice.h"
#include "steps/step.h"

/* For this command to go on with. The record starts with the fields. This needs no lock. */
struct pending holding_pending(struct step *step, const char *const *command, struct slice message,
                               const char *fields);

/* Holds it and asks the question; then ends the step. */
_Noreturn void holding_ask(struct step *step, enum asking asking, const struct pending *pending,
                           struct notice question);

/* Whether the author has answered that question. */
bool holding_is_confirmed(const struct step *step);

/* Holds it for the moderators, and ends the step. "what" is as in queue.h. */
struct pending holding_for_moderators(struct step *step, const char *const *command,
                                      const char *what);
_Noreturn void holding_moderate(struct step *step, const struct pending *pending);

#endif
