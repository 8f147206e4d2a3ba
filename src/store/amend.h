/*
 * Changing a large table where it lies, at a cost that does not depend on its size. New rows are
 * appended, a row that goes becomes a comment, and one that changes keeps its place.
 *
 * Other programs read a file a block or more at a time, and take no lock. So nothing that matters
 * is written across the end of a block: each row that they see is whole, and either old or new.
 */

#ifndef LL_STORE_AMEND_H
#define LL_STORE_AMEND_H

#include "base/slice.h"
#include "store/table.h"

/* The amendment that makes a table's changes; empty if the table must be rewritten. */
struct slice amend_plan(struct table *table);

/*
 * Carries it out, and syncs. Returns false if the text is not as it was planned for, or is being
 * read through; it must then be merged, and any row that a crash has torn is whole again.
 */
bool amend_apply(const char *path, struct slice amendment);

#endif
