/* Reading an MTA's refusal. */

#include "send/handover.h"

#include "mail/diagnosis.h"

struct handover handover_refusal(enum sent by_code, const char *words)
{
    struct handover handover = {by_code, .problem = words};
    enum cause cause = diagnose(slice_of(words));
    if (cause == CAUSE_SIZE)
        handover.sent = SENT_TOO_LARGE;
    else if (cause_is_policy(cause) || cause == CAUSE_SERVER)
        handover.sent = SENT_NOT_NOW;
    else if (cause_counts(cause) && cause != CAUSE_UNKNOWN)
        handover.sent = SENT_NO_ADDRESS;
    return handover;
}
