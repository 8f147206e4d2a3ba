/* Days of the calendar, as people write them. */

#ifndef LL_BASE_DATE_H
#define LL_BASE_DATE_H

#include <time.h>

#include "base/slice.h"

/*
 * Gives "YYYY-MM-DD" for that, "15.1.2027", "15 January 2027" and their like. Returns NULL for
 * success, or the phrase for what is wrong. Where day and month could be swapped, nothing is
 * guessed.
 */
const char *date_read(struct slice text, const char **date);

/* The time in a Date: field, or at the end of an mbox's separator; 0 if it has none. */
time_t date_of_mail(struct slice field);

/* In UTC. Dates in this form compare as strings. */
const char *date_today(void);

#endif
