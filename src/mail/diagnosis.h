/* What a mail server's words say about why it refused a message. */

#ifndef LL_MAIL_DIAGNOSIS_H
#define LL_MAIL_DIAGNOSIS_H

#include "base/slice.h"

enum cause {
    /* These count against the recipient. */
    CAUSE_NO_ADDRESS,
    CAUSE_SUSPENDED,
    CAUSE_FULL,
    CAUSE_UNKNOWN,

    /* These are about us, or about the one message. */
    CAUSE_SENDER,
    CAUSE_CONTENT,
    CAUSE_SIZE,
    CAUSE_SERVER,

    /* And these are no failures. */
    CAUSE_DELAY,
    CAUSE_DELIVERED,
    CAUSE_RECEIPT,
    CAUSE_NO_REPORT,
};

enum cause diagnose(struct slice words);

bool cause_counts(enum cause cause);
bool cause_is_policy(enum cause cause);
const char *cause_in_words(enum cause cause);

/* Whether the text has a status code of failure, such as 5.1.1 (RFC 3463). */
bool diagnosis_has_code(struct slice words);

/* Whether it has one of these phrases, which are in lower case and between bars. */
bool diagnosis_has_phrase(struct slice words, const char *phrases);

#endif
