/* One address from a list of them, and handing it to whoever reads that list. */

#ifndef LL_IMPORT_ENTRY_H
#define LL_IMPORT_ENTRY_H

#include "base/address.h"
#include "base/slice.h"

struct roster_entry {
    size_t line;
    struct slice text;   /* as it stood there */
    const char *problem; /* a phrase, or NULL */
    struct person person;
    unsigned flags; /* never FLAG_ADMIN */

    /* Why the source says that they are not to be subscribed, such as "Status: cleaned"; or NULL.
     */
    const char *absence;
    bool is_absence_doubtful; /* we do not know what that means */
};

struct entry_taker {
    void (*take)(void *context, const struct roster_entry *entry);
    void *context;
};

/*
 * Completes the entry and hands it over. A name from its own column overrules one beside the
 * address. Unless the source is our own, "=?utf-8?..." and "&#233;" in a name are decoded.
 */
void entry_emit(struct entry_taker taker, struct roster_entry entry, struct slice address,
                struct slice name, bool is_our_own);

struct slice entry_without_entities(struct slice text);

/* As entry_emit, for each address in a pasted To: field or a cell. */
void entry_emit_several(struct entry_taker taker, struct roster_entry entry, struct slice addresses,
                        struct slice name);

#endif
