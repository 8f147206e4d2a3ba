/* What joining and leaving by mail share. Only From: counts; the body is ignored. */

#ifndef LL_STEPS_REQUEST_H
#define LL_STEPS_REQUEST_H

#include "actions/hold.h"
#include "actions/member.h"

/* Cuts the message down to the fields that matter, and refuses one that is nobody's. */
struct transaction *request_begin(struct step *step);

/* Subscribes or unsubscribes the author, and ends the step. */
_Noreturn void request_grant(struct step *step, struct transaction *txn, enum operation operation);

#endif
