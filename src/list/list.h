/* A list directory: finding it, naming its files and its addresses, and its lock. */

#ifndef LL_LIST_LIST_H
#define LL_LIST_LIST_H

#include "base/map.h"

enum { LIST_FORMAT = 1 };

struct list {
    const char *dir; /* absolute */
    struct map config;
    struct slice local; /* list.address up to its @; a part of config */
    bool tolerant;      /* of invalid parameters: for the tools that show or mend them */
    int lock;           /* the lock file's descriptor */
    bool locked;
    char key[64];
};

/*
 * Opens a list, finishes any transaction that was cut short, and reads the parameters. Root
 * becomes the directory's owner. Exits if this is no list that we can read.
 */
struct list *list_open(const char *dir);

/* The same without the parameters, for a program that goes on to config_refresh. */
struct list *list_attach(const char *dir);

/* The start of both: becoming the owner, and checking the format. */
void list_require(const char *dir);

/* If we are root and the owner of this file is not, becomes that user for good. */
void list_become_owner(const char *path);

PRINTF_LIKE(2) const char *list_path(const struct list *list, const char *format, ...);

/* Waits so many seconds at most for the lock, and says whether it got it. */
bool list_lock(struct list *list, unsigned seconds);
void list_unlock(struct list *list);

/*
 * Mail is sent without the lock, but what records that changes under it, so that a backup sees
 * no change. Should the lock not come, it is changed anyway rather than the mail sent twice.
 */
void list_remove_sent(struct list *list, const char *path);

/* The secret under which this list makes its digests and tags. */
struct slice list_key(struct list *list);

/* list-EXTENSION@example.com, with the list's delimiter; "" gives the list's own address. */
const char *list_address(const struct list *list, const char *extension);

/* list.example.com, for List-Id:. */
const char *list_id(const struct list *list);

/* If the address is the list's own or has one of its forms, the extension or ""; else NULL. */
const char *list_extension(const struct list *list, struct slice address);

/* Whether mail to this address would come back into one of the list's dot-files. */
bool list_owns(const struct list *list, struct slice address);

#endif
