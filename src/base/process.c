/* Running other programs. */

#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <skalibs/djbunix.h>
#include <skalibs/exec.h>

#include "base/file.h"
#include "base/text.h"

/* Returns only on failure. Each descriptor is put aside first, so that none overwrites another. */
static void become(const char *const *argv, const int *fds, int count)
{
    int aside[PROCESS_MOST_FDS];
    for (int i = 0; i < count; i++)
        if (fds[i] >= 0 && (aside[i] = fcntl(fds[i], F_DUPFD_CLOEXEC, count)) < 0)
            return;
    for (int i = 0; i < count; i++)
        if (fds[i] >= 0 && dup2(aside[i], i) < 0)
            return;
    signal(SIGPIPE, SIG_DFL);
    exec(argv); /* not execvp, which takes an empty file for a script that succeeds */
}

/*
 * skalibs' child_spawn family makes pipes of its own; ours are files and must be seekable. And
 * posix_spawn makes over a hundred system calls to do the same as this.
 */
pid_t process_start(const char *const *argv, const int *fds, int count)
{
    static volatile int failure; /* the child runs in our memory until it executes or exits */
    failure = 0;
    pid_t pid = vfork(); /* NOLINT(clang-analyzer-security.insecureAPI.vfork) */
    if (!pid) {
        become(argv, fds, count); /* NOLINT(clang-analyzer-unix.Vfork): only system calls */
        failure = errno;
        _exit(EXIT_TEMPORARY);
    }
    if (!failure)
        return pid;
    process_wait(pid, 0);
    errno = failure;
    return -1;
}

static void wake(int signal)
{
    (void)signal;
}

void process_interrupt_after(unsigned seconds)
{
    if (seconds)
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = wake}, NULL);
    alarm(seconds);
}

int process_wait(pid_t pid, unsigned seconds)
{
    int status;
    process_interrupt_after(seconds);
    while (waitpid(pid, &status, 0) < 0) {
        if (errno != EINTR)
            die_system("cannot wait for a child");
        kill(pid, SIGKILL);
    }
    process_interrupt_after(0);
    return wait_status(status);
}

int process_run(const char *const *argv, struct slice input)
{
    int fd = file_in_memory(input);
    pid_t pid = process_start(argv, &fd, 1);
    if (pid < 0)
        die_system("cannot run %s", argv[0]);
    fd_close(fd);
    return process_wait(pid, 0);
}

const char *process_describe(int status)
{
    return status < 256 ? text_format("exit code %d", status)
                        : text_format("signal %d", status - 256);
}

void process_exec(const char *const *argv)
{
    signal(SIGPIPE, SIG_DFL);
    exec(argv);
    die_system("cannot run %s", argv[0]);
}

const char *process_find(const char *name)
{
    for (struct slice path = slice_of(process_variable("PATH")); path.len;) {
        struct slice directory = slice_cut(&path, ':');
        const char *candidate = text_format("%.*s/%s", SLICE_ARG(directory), name);
        if (directory.len && !access(candidate, X_OK))
            return candidate;
    }
    return NULL;
}

void process_export(const char *name, const char *value)
{
    if (value ? setenv(name, value, 1) : unsetenv(name))
        die_system("cannot set %s", name);
}

const char *process_variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}
