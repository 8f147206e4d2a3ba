/* Detached work. */

#include "web/detach.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <skalibs/djbunix.h>

#include "base/error.h"
#include "base/file.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/process.h"
#include "list/open.h"
#include "store/store.h"

/* A server takes the response as ended when all that have its pipes have closed them. */
static struct list *detach(const struct list *list, int complaints)
{
    int null = file_open("/dev/null", O_RDWR);
    if (setsid() < 0 || dup2(null, 0) < 0 || dup2(null, 1) < 0 || dup2(complaints, 2) < 0)
        die_system("cannot detach");
    fd_close(null);
    fd_close(list->store->lock); /* a lock on it would be our parent's too */
    store_patience = LIMIT_LOCK_SECONDS;
    struct list *own = list_open(list->dir);
    own->cause = list->cause;
    return own;
}

bool detach_run(const struct list *list, bool (*work)(struct list *list, const char *about),
                const char *about, unsigned seconds)
{
    int complaints = input_from_bytes(SLICE(""));
    pid_t pid = fork();
    if (pid < 0) {
        complain("warning: cannot fork; ll-janitor will go on with this");
        return false;
    }
    if (!pid)
        exit(work(detach(list, complaints), about) ? 0 : EXIT_TEMPORARY);

    int status = 0;
    process_interrupt_after(seconds);
    bool has_ended = waitpid(pid, &status, seconds ? 0 : WNOHANG) == pid;
    process_interrupt_after(0);
    struct slice said = file_map(complaints, "a temporary file");
    file_write(2, said, "standard error");
    fd_close(complaints);
    return has_ended && !status;
}
