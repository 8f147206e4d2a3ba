/* Reading the header of a message or of a MIME part (RFC 5322, 2045, 2047). */

#ifndef LL_MAIL_HEADER_H
#define LL_MAIL_HEADER_H

#include "base/address.h"
#include "base/slice.h"
#include "base/text.h"

struct field {
    struct slice name;
    struct slice value; /* trimmed, but still folded */
    struct slice raw;   /* all of its lines, with their ends */
};

/* Takes a field off *rest. Returns false, and takes nothing, at the first line that is none. */
bool header_next(struct slice *rest, struct field *field);

/* The value of the first field of this name; empty if there is none. */
struct slice header_get(struct slice header, const char *name);
bool header_has(struct slice header, const char *name);

/* Append the named fields, or all the others. A name that ends in "-" is any that starts so. */
void header_copy_only(stralloc *to, struct slice header, const char *names);
void header_copy_except(stralloc *to, struct slice header, const char *names);

/* The first word of a value, without comments and parameters: "text/plain", "auto-replied". */
struct slice header_word(struct slice value);
struct slice header_parameter(struct slice value, const char *name);

/* Takes a mailbox off an address list. Its address is as written, and may be invalid. */
bool header_next_mailbox(struct slice *rest, struct person *person);

#endif
