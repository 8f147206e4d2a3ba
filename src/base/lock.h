/* Waiting for flock(2). */

#ifndef LL_LOCK_H
#define LL_LOCK_H

#include <stdbool.h>

/* Waits so many seconds at most for the lock on an open file, and says whether it got it. */
bool lock_take(int fd, unsigned seconds, const char *name);

#endif
