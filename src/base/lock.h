/* Waiting for flock(2). */

#ifndef LL_BASE_LOCK_H
#define LL_BASE_LOCK_H

#include <stdbool.h>

enum lock_kind { LOCK_ALONE, LOCK_SHARED };

/* Waits so many seconds at most for the lock on an open file, and says whether it got it. */
bool lock_take(int fd, enum lock_kind kind, unsigned seconds, const char *name);
void lock_release(int fd);

#endif
