/*
 * One line of a table: an address, then columns that depend on the table. Hand edits are
 * expected, so blanks may stand for tabs and columns may be missing.
 */

#ifndef LL_STORE_ROW_H
#define LL_STORE_ROW_H

#include "base/address.h"

enum flag {
    FLAG_ADMIN = 1,
    FLAG_NOMAIL = 2,
    FLAG_DIGEST = 4,
    FLAG_MODERATED = 8,
    FLAG_BOUNCING = 16
};

/* With none of these a subscriber gets each post. */
enum { FLAGS_OF_DELIVERY = FLAG_NOMAIL | FLAG_DIGEST | FLAG_BOUNCING };

struct subscriber {
    struct slice address, name;
    unsigned flags;
};

struct credential {
    struct slice address, method, data;
};

/* Takes the next line off a table's text that is neither empty nor a comment, and trims it. */
bool row_next(struct slice *rest, struct slice *row);
struct slice row_address(struct slice row);

/* These return NULL, or why the row makes no sense. They do not check the address. */
const char *row_read_subscriber(struct slice row, struct subscriber *subscriber);
const char *row_read_credential(struct slice row, struct credential *credential);

/* Takes and reads the next line in one go, if it has no flags and is as the programs write it. */
bool row_next_plain(struct slice *rest, struct subscriber *subscriber);

/* With the line end. */
struct slice row_write_subscriber(const struct subscriber *subscriber);
struct slice row_write_credential(const struct credential *credential);

/* "AN", or "-" for none. */
struct flag_letters {
    char s[8];
};
struct flag_letters row_flag_letters(unsigned flags);

/* The flags in a word, or -1 if it is not made of flags. */
int row_read_flags(struct slice word);

#endif
