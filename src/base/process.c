/* Running other programs. */

#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <skalibs/djbunix.h>
#include <skalibs/exec.h>

#include "base/file.h"
#include "base/text.h"

/* skalibs' child_spawn family makes pipes of its own; ours are files and must be seekable. */
pid_t process_start(const char *const *argv, const int *fds, int count)
{
    enum { ASIDE = 64 }; /* each goes up here first, so that placing one overwrites no other */
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t ignored;
    pid_t pid = -1;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    if (posix_spawn_file_actions_init(&actions) || posix_spawnattr_init(&attributes))
        die_system("cannot allocate memory");
    int failure = posix_spawnattr_setsigdefault(&attributes, &ignored) ||
                  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    for (int i = 0; i < count; i++)
        if (fds[i] >= 0)
            failure |= posix_spawn_file_actions_adddup2(&actions, fds[i], ASIDE + i);
    for (int i = 0; i < count; i++)
        if (fds[i] >= 0)
            failure |= posix_spawn_file_actions_adddup2(&actions, ASIDE + i, i) ||
                       posix_spawn_file_actions_addclose(&actions, ASIDE + i);
    if (!failure)
        failure = posix_spawnp(&pid, argv[0], &actions, &attributes, (char *const *)argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    errno = failure;
    return failure ? -1 : pid;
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
