/* Days of the calendar, as people write them. */

#ifndef LL_BASE_DATE_H
#define LL_BASE_DATE_H

#include "base/slice.h"

/*
 * Gives "YYYY-MM-DD" for that, "15.1.2027", "15 January 2027" and their like. Returns NULL for
 * success, or the phrase for what is wrong. Where day and month could be swapped, nothing is
 * guessed.
 */
const char *date_read(struct slice text, const char **date);

/* In UTC. Dates in this form compare as strings. */
const char *date_today(void);

#endif
