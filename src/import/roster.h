/*
 * Lists of addresses as people have them: one a line, a pasted To: field, the output of ll-list,
 * vCards or a spreadsheet's export. And the CSV that ll-list writes, which reads back as it was.
 */

#ifndef LL_IMPORT_ROSTER_H
#define LL_IMPORT_ROSTER_H

#include "base/output.h"
#include "base/slice.h"
#include "import/entry.h"
#include "list/subscriber.h"

/* Calls back for each entry. What the pool gained during a call is released after it. */
void roster_read(struct slice bytes, struct entry_taker taker);

void roster_write_header(struct output *out);
void roster_write(struct output *out, const struct subscriber *subscriber);

#endif
