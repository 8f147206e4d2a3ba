/* A subscriber's flags, and the letters that stand for them. */

#ifndef LL_LIST_FLAGS_H
#define LL_LIST_FLAGS_H

#include "base/slice.h"

enum flag {
    FLAG_ADMIN = 1,
    FLAG_NOMAIL = 2,
    FLAG_DIGEST = 4,
    FLAG_MODERATED = 8,
    FLAG_BOUNCING = 16,
    FLAG_MODERATOR = 32,
    FLAG_NOMETOO = 64,
    FLAG_NODUPES = 128,
};

/* These count only between two tabs: in an old table their letters may be a name. */
enum { FLAGS_IN_COLUMN_ONLY = FLAG_MODERATOR | FLAG_NOMETOO | FLAG_NODUPES };

/* With either, a subscriber decides on held mail. */
enum { FLAGS_OF_OFFICE = FLAG_ADMIN | FLAG_MODERATOR };

/* These are a subscriber's own business. */
enum { FLAGS_OF_CHOICE = FLAG_NOMAIL | FLAG_DIGEST | FLAG_NOMETOO | FLAG_NODUPES };

/* With none of these a subscriber gets each post. */
enum { FLAGS_OF_DELIVERY = FLAG_NOMAIL | FLAG_DIGEST | FLAG_BOUNCING };

/* "AN", or "-" for none. */
const char *flags_write(unsigned flags);

/* The flags in a word, or -1 if it is not made of flags. */
int flags_read(struct slice word);

#endif
