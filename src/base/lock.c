/* Locks. */

#include "base/lock.h"

#include <errno.h>
#include <sys/file.h>

#include "base/error.h"
#include "base/process.h"

bool lock_take(int fd, unsigned seconds, const char *name)
{
    int failed = flock(fd, LOCK_EX | LOCK_NB);
    if (failed && errno == EWOULDBLOCK && seconds) {
        process_interrupt_after(seconds);
        failed = flock(fd, LOCK_EX);
        process_interrupt_after(0);
    }
    if (failed && errno != EWOULDBLOCK && errno != EINTR)
        die_system("cannot lock %s", name);
    return !failed;
}
