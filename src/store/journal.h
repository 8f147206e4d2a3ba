/*
 * The journal makes a transaction whole or nothing; doc/recovery.md has the argument.
 *
 * New files are written to the stage and synced. The journal says where each goes. Giving it the
 * name "journal" is the commit; then it is played, by this program or by the next.
 */

#ifndef LL_STORE_JOURNAL_H
#define LL_STORE_JOURNAL_H

#include <sys/stat.h>

#include "base/output.h"
#include "base/slice.h"
#include "store/store.h"

/* An entry is a netstring for its kind, and one for each of three fields. */
enum entry_kind {
    ENTRY_LOG = 'L',    /* lines for the log */
    ENTRY_FILE = 'F',   /* path, stamp of what it replaces, "STAGED SIZE" or "" to remove it */
    ENTRY_TABLE = 'T',  /* likewise, for a table; its changes follow */
    ENTRY_AMEND = 'M',  /* likewise, but what is staged is an amendment */
    ENTRY_CHANGE = 'C', /* key, old rows, new rows */
    ENTRY_ADDED = 'A',  /* rows, each the only one of a new key; read, but no longer written */
    ENTRY_END = 'E',    /* the size of the log beforehand */
};

void journal_add(struct output *journal, enum entry_kind kind, struct slice a, struct slice b,
                 struct slice c);

/* What a file is recognised by: its size and time, which rsync keeps. NULL is no file. */
const char *journal_stamp(const struct stat *st);

bool journal_is_pending(const struct store *store);

/* Makes the committed journal's changes, syncs them and removes it. It may be done twice. */
void journal_play(struct store *store);

/* Takes the lock, plays any journal that was left, and clears the stage. */
void journal_enter(struct store *store);

#endif
