/* A From: field in any of its forms (RFC 5322, 6532, 6854), read for the sake of rewriting it. */

#ifndef LL_MAIL_AUTHORS_H
#define LL_MAIL_AUTHORS_H

#include "base/slice.h"
#include "mail/message.h"

struct authors {
    struct slice value; /* of all From: fields, as written */
    size_t count;       /* of addresses */
    struct slice first; /* without comments and route; it may be no valid address */

    /*
     * Their names as one phrase, in the bytes in which they were written; an address stands for
     * a name that is missing. And what a reader sees of that.
     */
    struct slice names;
    const char *shown;
    bool are_plain; /* the names are ASCII and not encoded, so showing them loses nothing */
};

struct authors authors_read(const struct message *message);

#endif
