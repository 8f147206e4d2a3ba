/* Asking people whether a message in their name is really theirs. The cookie is in the address. */

#ifndef LL_ACTIONS_CONFIRMATION_H
#define LL_ACTIONS_CONFIRMATION_H

#include "actions/actor.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "list/list.h"
#include "notice/notice.h"

enum asking {
    ASKING_SUBSCRIBER, /* whose credential is the cookie */
    ASKING_TO_LEAVE,
    ASKING_OTHER_ADDRESS, /* that a member calls their own; it counts as the author */
    ASKING_TO_JOIN,
    ASKING_TO_JOIN_DOUBTFULLY, /* the message does not look like such a request */
};

/* What an answer must say. A vacation program can answer a question, but will not say this. */
#define NEEDS_OK "needs-ok yes\n"
#define NEEDS_YES "needs-yes yes\n"

/* The field that names the question's text. Only such a question can be answered on the web. */
#define QUESTION "question"

enum assent { ASSENT_NONE, ASSENT_YES, ASSENT_OK };

/*
 * Holds the message and queues the question. The outcome is "unchanged", with words for the log,
 * if no question goes out and no refusal must either.
 */
struct outcome confirmation_ask(struct list *list, enum asking asking, const struct actor *author,
                                const struct pending *pending, struct notice question);

/* What waits for the answer to the question with this token, which may be any text. */
struct outcome confirmation_find(const struct list *list, const char *token, struct held *held);

/*
 * Takes an answer to the question with this token, and releases the message for hold_resume.
 * After an error, unlike a refusal, the question can be answered again.
 */
struct outcome confirmation_accept(struct list *list, const char *token, enum assent assent);

/* After the commit: hold_resume, wherever the message is held. */
bool confirmation_resume(struct list *list, const char *token);

/*
 * Whether this is the unused token of a request by this address to join. That needs nothing stored,
 * so it still holds when a flood has pushed the request out.
 */
bool confirmation_is_to_join(struct list *list, const char *token, const char *address);

#endif
