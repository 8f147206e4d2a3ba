/*
 * Syncing a large file in the background while the rest of it is being made, so that its real
 * sync finds little left to do. It never stands in for that one.
 */

#ifndef LL_BASE_WRITEBACK_H
#define LL_BASE_WRITEBACK_H

#include <aio.h>
#include <stdbool.h>

/* Starts out zeroed, and must not move until it has been ended. */
struct writeback {
    struct aiocb request;
    bool running;
    int error;
};

/* Does nothing while the last one is still running. */
void writeback_start(struct writeback *writeback, int fd);

/*
 * Waits, as one must before closing the file. Returns false, with errno, if a sync has failed:
 * the kernel reports that only once, so the real sync may not.
 */
bool writeback_end(struct writeback *writeback);

#endif
