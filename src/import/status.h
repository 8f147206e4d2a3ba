/* What the columns of an export say about a member: whether they belong, and what mail they get. */

#ifndef LL_IMPORT_STATUS_H
#define LL_IMPORT_STATUS_H

#include "base/slice.h"

enum status_column {
    STATUS_COLUMN_NONE,    /* only words that can mean nothing else count: "unsubscribed" */
    STATUS_COLUMN_WORDS,   /* "subscribed", "cleaned", "digest", "no email" */
    STATUS_COLUMN_VAGUE,   /* the same words, but others say nothing: a "State" may be Ohio */
    STATUS_COLUMN_POSTING, /* "moderated"; other words say nothing */
    STATUS_COLUMN_IN,      /* yes or no, as under "Subscribed" */
    STATUS_COLUMN_OUT,     /* the reverse, as under "Bounced" or "UNSUB_TIME" */
    STATUS_COLUMN_HINT, /* perhaps that, as "Date unsubscribed" is and "Unsubscribe link" is not */
    STATUS_COLUMN_DIGEST, /* yes or no to a flag */
    STATUS_COLUMN_NOMAIL,
    STATUS_COLUMN_MODERATED,
};

enum status_column status_column(struct slice heading);

enum belonging { BELONGS, BELONGS_PERHAPS, BELONGS_NOT };

/* Adds to *flags what the cell asks for. */
enum belonging status_read(enum status_column column, struct slice cell, unsigned *flags);

#endif
