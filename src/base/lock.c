/* Locks. */

#include "base/lock.h"

#include <errno.h>
#include <sys/file.h>

#include "base/error.h"
#include "base/process.h"

bool lock_take(int fd, enum lock_kind kind, unsigned seconds, const char *name)
{
    int operation = kind == LOCK_SHARED ? LOCK_SH : LOCK_EX;
    int failed = flock(fd, operation | LOCK_NB);
    if (failed && errno == EWOULDBLOCK && seconds) {
        process_interrupt_after(seconds);
        failed = flock(fd, operation);
        process_interrupt_after(0);
    }
    if (failed && errno != EWOULDBLOCK && errno != EINTR)
        die_system("cannot lock %s", name);
    return !failed;
}

void lock_release(int fd)
{
    flock(fd, LOCK_UN);
}
