/*
 * What each transaction has changed of members, settings, texts and rules, kept for undoing it.
 * Every commit writes this by itself, so no change escapes it. A file of the history is named by
 * its transaction, a dot and the ID that people see; it holds changes, each as four netstrings.
 */

#ifndef LL_LIST_HISTORY_H
#define LL_LIST_HISTORY_H

#include <time.h>

#include "base/output.h"
#include "base/slice.h"
#include "list/list.h"

enum { HISTORY_DAYS = 30 };

/* In a file they stand in this order. */
enum change_kind {
    CHANGE_MOVE = 'm',        /* a member's new key, and as "old" their old key */
    CHANGE_RULE = 'r',        /* a line, as "old" if it went and as "new" if it came */
    CHANGE_FILE = 'f',        /* a path under config/ or text/, and its contents */
    CHANGE_DEPARTURE = 'd',   /* the key of someone who left of their own accord, and no more */
    CHANGE_MEMBER = 's',      /* a key, and its rows */
    CHANGE_CREDENTIALS = 'c', /* the rows that came or went with a member */
    CHANGE_RENEWAL = 'n',     /* other changes of credentials: only the names of the methods */
    CHANGE_ALIAS = 'a',
    CHANGE_PAUSE = 'p',
};

struct change {
    enum change_kind kind;
    struct slice key, old, new; /* empty for what was not there */
};

/* Just before the commit. */
void history_record(struct list *list);

/* The ID that the transaction's changes so far would get; NULL if there is nothing to undo. */
const char *history_pending_id(struct list *list);

/* Takes a change off a file's content. */
bool history_next(struct slice *rest, struct change *change);
void history_add(struct output *out, struct change change);

/* What the name of a file says. */
const char *history_id(const char *name);
time_t history_age(const struct list *list, const char *name);

#endif
