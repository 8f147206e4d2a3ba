/*
 * The catalogue of the archive: an SQLite database of its threads and words. It is derived from the
 * Maildir, outside any transaction, and may be removed at any time. If it turns out to be damaged,
 * it is removed; then, as on any other failure, the program exits with EXIT_TEMPORARY.
 */

#ifndef LL_CATALOGUE_CATALOGUE_H
#define LL_CATALOGUE_CATALOGUE_H

#include <stdint.h>

#include <sqlite3.h>

#include "base/slice.h"
#include "list/list.h"

struct catalogue {
    const struct list *list;
    sqlite3 *db;
};

/* Makes an empty one if need be. */
struct catalogue catalogue_open(const struct list *list);
void catalogue_close(struct catalogue *catalogue);

/* Leaves an open one empty. */
void catalogue_renew(struct catalogue *catalogue);

/*
 * Each "?" in the SQL takes an argument, of the type that a letter gives: 'n' for an int64_t, and
 * 's' for a string. Stepping says whether there is another row, and otherwise ends the statement.
 */
sqlite3_stmt *catalogue_ask(struct catalogue *catalogue, const char *sql, const char *types, ...);
bool catalogue_step(struct catalogue *catalogue, sqlite3_stmt *statement);
const char *catalogue_text(sqlite3_stmt *statement, int column);

/* Runs a statement to its end, and gives the first column of its last row; or 0. */
int64_t catalogue_run(struct catalogue *catalogue, sqlite3_stmt *statement);

/* What changes whenever archive/new does, a space, and the same for archive/cur. */
const char *catalogue_stamp(const struct list *list);

/* Whether the catalogue was made at that stamp. */
bool catalogue_is_current(struct catalogue *catalogue);

/* Text as it is indexed and searched. In scripts that have no spaces, each character is a word. */
const char *catalogue_words(struct slice text);

#endif
