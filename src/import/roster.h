/*
 * Lists of addresses as people have them: one a line, a pasted To: field, the output of ll-list,
 * or a spreadsheet's export. And the CSV that ll-list writes, which reads back as it was.
 */

#ifndef LL_IMPORT_ROSTER_H
#define LL_IMPORT_ROSTER_H

#include "base/address.h"
#include "base/output.h"
#include "base/slice.h"
#include "list/subscriber.h"

struct roster_entry {
    size_t line;
    struct slice text;   /* as it stood there */
    const char *problem; /* a phrase, or NULL */
    struct person person;
    unsigned flags; /* never FLAG_ADMIN */
};

/* Calls back for each entry. What the pool gained during a call is released after it. */
void roster_read(struct slice bytes, void (*take)(void *context, const struct roster_entry *entry),
                 void *context);

void roster_write_header(struct output *out);
void roster_write(struct output *out, const struct subscriber *subscriber);

#endif
