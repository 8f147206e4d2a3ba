/*
 * What gpg is given as a signature. It would unpack compressed packets inside one another for
 * minutes, so it gets signature packets and nothing else (RFC 4880, sections 4 and 6).
 */

#ifndef LL_METHODS_PACKETS_H
#define LL_METHODS_PACKETS_H

#include "base/slice.h"

#define BEGIN_SIGNATURE "-----BEGIN PGP SIGNATURE-----"
#define END_SIGNATURE "-----END PGP SIGNATURE-----"

struct packets {
    struct slice bytes; /* empty if there is anything else, or nothing */
    int version;        /* the highest among them */
};

/* From a detached signature, with or without armour. */
struct packets packets_read(struct slice signature);

/* Gives a clearsigned block again, with armour of our own making around those packets. */
struct packets packets_read_block(struct slice block, struct slice *safe);

#endif
