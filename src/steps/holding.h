/* How a step holds its message, and how one goes on with a held message. Each ends the step. */

#ifndef LL_STEPS_HOLDING_H
#define LL_STEPS_HOLDING_H

#include "actions/confirmation.h"
#include "actions/hold.h"
#include "base/slice.h"
#include "notice/notice.h"
#include "steps/step.h"

/* Holds the message for this same step, whose command line is argv, and asks the question. */
_Noreturn void holding_ask(struct step *step, enum asking asking, char **argv, struct slice message,
                           struct notice question);

/* Whether the author has answered that question. */
bool holding_is_confirmed(const struct step *step);

/* Holds a "post" or a "join" for the command, and asks the moderators. */
_Noreturn void holding_moderate(struct step *step, const char *const *command, const char *what);

/* Goes on with a message that has been released. */
_Noreturn void holding_resume(struct step *step, const struct held *held);

#endif
