/* What members write about themselves: on unquoted lines, or else in the subject. */

#ifndef LL_COMMAND_WISH_H
#define LL_COMMAND_WISH_H

#include "base/slice.h"
#include "mail/message.h"

enum wish_kind {
    WISH_SHOW,
    WISH_HELP,
    WISH_SUBSCRIBE, /* these change nothing, and reveal nothing to the asker */
    WISH_OPTION,    /* its word is that of an option of subchange */
    WISH_NAME,
    WISH_ADDRESS,
    WISH_ALIAS,
    WISH_PASSWORD,
    WISH_INDEX,
    WISH_GET,
    WISH_EXPORT,
    WISH_FORGET,
    WISH_UNSUBSCRIBE,
};

struct wish {
    const char *word;
    enum wish_kind kind;
    const char *argument; /* "" for none; a date is in its usual form */
    const char *problem;  /* a phrase, if it is not understood */
};

/* Ended by one without a word. */
const struct wish *wish_read(const struct message *message);

/* One that comes in a form, where the word is certain. */
struct wish wish_make(const char *word, struct slice argument);

/* Whether any of them may have a new password, however spelt; or needs a proof of who is asking. */
bool wish_has_secret(const struct wish *wishes);
bool wish_needs_proof(const struct wish *wishes);

/* As it would be typed, but never with a secret; and those that will be tried, one a line. */
const char *wish_describe(const struct wish *wish);
struct slice wish_describe_all(const struct wish *wishes);

#endif
