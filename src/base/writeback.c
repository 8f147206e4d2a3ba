/* Syncing in the background. */

#include "base/writeback.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>

static bool is_running(struct writeback *writeback)
{
    int error = writeback->running ? aio_error(&writeback->request) : 0;
    if (error == EINPROGRESS)
        return true;
    if (writeback->running && aio_return(&writeback->request))
        writeback->error = error;
    return writeback->running = false;
}

void writeback_start(struct writeback *writeback, int fd)
{
    if (is_running(writeback))
        return;
    writeback->request = (struct aiocb){.aio_fildes = fd, .aio_sigevent.sigev_notify = SIGEV_NONE};
    writeback->running = !aio_fsync(O_DSYNC, &writeback->request);
}

bool writeback_end(struct writeback *writeback)
{
    while (is_running(writeback))
        aio_suspend((const struct aiocb *[]){&writeback->request}, 1, NULL);
    if (writeback->error)
        errno = writeback->error;
    return !writeback->error;
}
