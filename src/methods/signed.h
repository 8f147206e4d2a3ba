/* Finding OpenPGP signatures in a message, and the message that is left if only they count. */

#ifndef LL_METHODS_SIGNED_H
#define LL_METHODS_SIGNED_H

#include "base/slice.h"
#include "mail/message.h"

struct signed_text {
    const struct part *part; /* the multipart/signed, or the text part that holds the block */
    struct slice signature;  /* detached, or the whole clearsigned block */
    struct slice text;       /* as it was signed; for a block, gpg gives it */
    struct slice unstuffed;  /* the block again, if format=flowed may have added spaces to it */
    bool detached;
};

enum { MOST_SIGNED = 20 };

/* Fills the array and returns the count. Forwarded mail and attachments count only "everywhere". */
size_t signed_find(const struct message *message, bool everywhere,
                   struct signed_text found[MOST_SIGNED]);

/* The addresses in the signed header fields, between spaces. */
struct signed_recipients {
    const char *to, *cc;
};

/* The message with nothing unsigned in its body; empty if it is so already. */
struct slice signed_message(const struct message *message, const struct signed_text *text,
                            struct signed_recipients *recipients);

#endif
