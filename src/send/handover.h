/* What comes of handing a batch of recipients to an MTA. Failure is never a reason to exit. */

#ifndef LL_SEND_HANDOVER_H
#define LL_SEND_HANDOVER_H

#include "base/slice.h"

/* From the mildest failure to the gravest. */
enum sent {
    SENT,
    SENT_NOT_NOW,    /* perhaps because of one of the recipients */
    SENT_BUSY,       /* likewise, but the MTA is far more likely to be in trouble itself */
    SENT_REFUSED,    /* for good, because of a recipient, the message or us: it does not say */
    SENT_NO_ADDRESS, /* for good, because of a recipient */
    SENT_TOO_LARGE,  /* most likely for every recipient */
    SENT_DOWN,       /* and nothing else will go either */
};

struct handover {
    enum sent sent;
    const char *problem;
    bool has_stalled;            /* the MTA took the call, and then gave no answer */
    const struct handover *each; /* if the MTA answers for each recipient; else NULL */
};

/* For a refusal in the MTA's own words, which may show more than its code does. */
struct handover handover_refusal(enum sent by_code, const char *words);

#endif
