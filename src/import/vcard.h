/* Address books as vCards, of the versions 2.1, 3.0 and 4.0 (RFC 6350). */

#ifndef LL_IMPORT_VCARD_H
#define LL_IMPORT_VCARD_H

#include "base/slice.h"

struct vcard {
    size_t lines; /* that it took */
    struct slice name;
    const struct slice *mail; /* its addresses, the preferred one first; ended by one without s */
};

bool vcard_starts_here(struct slice text);

/* Takes a card off UTF-8 text whose lines end in LF. */
struct vcard vcard_take(struct slice *rest);

#endif
