/*
 * The journal makes a transaction whole or nothing; doc/recovery.md has the argument.
 *
 * New files are staged and synced in state/stage/. The journal says where each goes. Renaming it
 * to state/stage/journal is the commit; then it is played, by this program or by the next.
 */

#ifndef LL_LIST_JOURNAL_H
#define LL_LIST_JOURNAL_H

#include "list/table.h"

#define STAGE "state/stage"

/* An entry is a netstring for its kind, and one for each of three fields. */
enum entry_kind {
    ENTRY_LOG = 'L',    /* lines for the log */
    ENTRY_FILE = 'F',   /* path, stamp of what it replaces, "STAGED SIZE" or "" to remove it */
    ENTRY_TABLE = 'T',  /* likewise, for a table; its changes follow */
    ENTRY_CHANGE = 'C', /* key, old rows, new rows */
    ENTRY_END = 'E',    /* the size of the log beforehand */
};

void journal_add(struct output *journal, enum entry_kind kind, struct slice a, struct slice b,
                 struct slice c);

/* What a file is recognised by: its size and time, which rsync keeps. NULL is no file. */
const char *journal_stamp(const struct stat *st);

/* Flushes a staged file, gives it the mode of the one it replaces, syncs it and closes it. */
void journal_finish_staged(struct output *staged, const struct stat *replaced);

bool journal_is_pending(const struct list *list);

/* Plays the committed journal and removes it. Doing so twice is harmless. */
void journal_play(struct list *list);

/* Takes the lock, plays any journal that was left, and clears the stage. */
void journal_enter(struct list *list);

#endif
