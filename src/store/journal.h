/*
 * The journal makes a transaction whole or nothing; doc/recovery.md has the argument.
 *
 * New files are staged and synced in state/stage/. The journal says where each goes. Renaming it
 * to state/stage/journal is the commit; then it is played, by this program or by the next.
 */

#ifndef LL_STORE_JOURNAL_H
#define LL_STORE_JOURNAL_H

#include "store/stage.h"
#include "store/table.h"

/* An entry is a netstring for its kind, and one for each of three fields. */
enum entry_kind {
    ENTRY_LOG = 'L',    /* lines for the log */
    ENTRY_FILE = 'F',   /* path, stamp of what it replaces, "STAGED SIZE" or "" to remove it */
    ENTRY_TABLE = 'T',  /* likewise, for a table; its changes follow */
    ENTRY_CHANGE = 'C', /* key, old rows, new rows */
    ENTRY_ADDED = 'A',  /* rows, each the only one of a key that had none */
    ENTRY_END = 'E',    /* the size of the log beforehand */
};

void journal_add(struct output *journal, enum entry_kind kind, struct slice a, struct slice b,
                 struct slice c);

/* What a file is recognised by: its size and time, which rsync keeps. NULL is no file. */
const char *journal_stamp(const struct stat *st);

bool journal_is_pending(const struct list *list);

struct player {
    struct list *list;
    struct output log;
    bool has_logged;
    size_t log_size;        /* before this transaction */
    struct map directories; /* to be synced */
};

/*
 * Playing the committed journal makes its changes; retiring it syncs them and removes it. Either
 * may be done twice. Between the two the disk is busy, and there is time for other work.
 */
void journal_play(struct player *player, struct list *list);
void journal_retire(struct player *player);

/* Takes the lock, plays any journal that was left, and clears the stage. */
void journal_enter(struct list *list);

#endif
