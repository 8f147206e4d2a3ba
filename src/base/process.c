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

#include "base/error.h"
#include "base/input.h"
#include "base/pool.h"
#include "base/text.h"

const char *const *process_environment(void)
{
    extern char **environ; /* NOLINT: only some systems declare it */
    return (const char *const *)environ;
}

/* Each descriptor is copied above all the targets first, so that none overwrites another. */
static int add_descriptors(posix_spawn_file_actions_t *actions, struct launch launch, int *copies)
{
    int error = 0;
    for (int i = 0; i < launch.fd_count && !error; i++) {
        if (launch.fds[i] < 0)
            continue;
        copies[i] = fcntl(launch.fds[i], F_DUPFD_CLOEXEC, launch.fd_count);
        error = copies[i] < 0 ? errno : posix_spawn_file_actions_adddup2(actions, copies[i], i);
    }
    return error;
}

/* We may be ignoring SIGPIPE, which the child must not inherit. */
static int set_attributes(posix_spawnattr_t *attributes, bool own_group)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_setsigdefault(attributes, &signals);
    return posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGDEF |
                                                    (own_group ? POSIX_SPAWN_SETPGROUP : 0));
}

/* skalibs' child_spawn family makes pipes of its own; ours are files and must be seekable. */
pid_t process_start(struct launch launch)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) || posix_spawnattr_init(&attributes))
        die_system("cannot allocate memory");
    if (!launch.environment)
        launch.environment = process_environment();

    pid_t pid = -1;
    int *copies = pool_alloc((size_t)launch.fd_count * sizeof *copies);
    int error = add_descriptors(&actions, launch, copies);
    if (!error)
        error = set_attributes(&attributes, launch.own_group);
    if (!error)
        error = posix_spawnp(&pid, launch.argv[0], &actions, &attributes,
                             (char *const *)launch.argv, (char *const *)launch.environment);

    for (int i = 0; i < launch.fd_count; i++)
        if (copies[i] > 0)
            fd_close(copies[i]);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    errno = error;
    return error ? -1 : pid;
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
        if (kill(-pid, SIGKILL))
            kill(pid, SIGKILL);
    }
    process_interrupt_after(0);
    return wait_status(status);
}

int process_run(const char *const *argv, const char *const *environment, struct slice input)
{
    int fd = input_from_bytes(input);
    pid_t pid = process_start(
        (struct launch){.argv = argv, .fds = &fd, .fd_count = 1, .environment = environment});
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

void process_exec(const char *const *argv, const char *const *environment)
{
    signal(SIGPIPE, SIG_DFL);
    exec_e(argv,
           environment); /* not execvp, which takes an empty file for a script that succeeds */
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

bool process_can_run(const char *name_or_path)
{
    if (strchr(name_or_path, '/'))
        return !access(name_or_path, X_OK);
    return process_find(name_or_path);
}

void process_export(const char *name, const char *value)
{
    if (value ? setenv(name, value, 1) : unsetenv(name))
        die_system("cannot set %s", name);
}

const char *process_variable(const char *name)
{
    return text_or_empty(getenv(name));
}
