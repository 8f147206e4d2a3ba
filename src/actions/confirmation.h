/* Asking people whether a message in their name is really theirs. The cookie is in the address. */

#ifndef LL_ACTIONS_CONFIRMATION_H
#define LL_ACTIONS_CONFIRMATION_H

#include "actions/hold.h"
#include "actions/outcome.h"
#include "list/list.h"
#include "notice/notice.h"

enum asking {
    ASKING_SUBSCRIBER, /* whose credential is the cookie */
    ASKING_ANYONE,     /* about joining or leaving */
};

/*
 * Holds the message and queues the question. A question in comments must be answered with "ok".
 * The outcome is "unchanged" for someone who has been asked so often that they are left in peace.
 */
struct outcome confirmation_ask(struct list *list, enum asking asking,
                                const struct pending *pending, struct notice question);

/*
 * Takes an answer to the question with this token, and releases the message for hold_resume.
 * After an error, unlike a refusal, the question can be answered again.
 */
struct outcome confirmation_accept(struct list *list, const char *token, bool says_ok,
                                   struct held *held);

#endif
