/* Opening a list, and beginning a transaction on it. */

#ifndef LL_LIST_OPEN_H
#define LL_LIST_OPEN_H

#include "list/list.h"

/*
 * Opens a list, finishes any transaction that was cut short, and reads the parameters. Root
 * becomes the directory's owner. Exits if this is no list that we can read.
 */
struct list *list_open(const char *dir);

/* The start of that: becoming the owner, and checking the format. */
void list_require(const char *dir);

/* If we are root and the owner of this file is not, becomes that user for good. */
void list_become_owner(const char *path);

/* From now on, invalid parameters stop nothing, and odd rows are not complained of. */
void list_tolerate(struct list *list);

/* Takes the lock and reads the parameters afresh. The log will name "who" and "method". */
void list_begin(struct list *list, const char *who, const char *method);

#endif
