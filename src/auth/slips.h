/*
 * Where a password may stand in a message whose author has slipped: after a keyword in any
 * spelling and place, on the line below one, or with no keyword at all. Only hashes are kept, so
 * each guess must be tried, and that takes time.
 */

#ifndef LL_AUTH_SLIPS_H
#define LL_AUTH_SLIPS_H

#include "base/map.h"
#include "mail/message.h"

enum { MOST_SLIPS = 32 };

/* The guesses are the keys, the likeliest first. */
/* Says whether a word such as "password" announces any of them. */
bool slips_collect(const struct message *message, struct map *guesses);

#endif
