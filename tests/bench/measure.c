/*
 * The benchmark's stopwatch: measure time|trace INPUT OUTPUT COMMAND... [";" COMMAND...]...
 *
 * Runs the commands in turn until one fails, each with INPUT rewound, and prints the last exit
 * code, the milliseconds, the peak of anonymous memory in KB, and the number of syncs. Only
 * "trace" finds the last two, and it spoils the time. Linux only.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MAY_FREE, SYNCS, MOST_PROCESSES = 64 };

#define STOP_AT(call, kind)                                                                        \
    BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_##call, 0, 1), BPF_STMT(BPF_RET, SECCOMP_RET_TRACE | (kind))

static pid_t alive[MOST_PROCESSES];
static long peak, syncs;

/* Memory is at its peak just before a call that may give some back, so no sample misses it. */
static void ask_to_be_traced(void)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_ABS, offsetof(struct seccomp_data, nr)),
        STOP_AT(brk, MAY_FREE),
        STOP_AT(munmap, MAY_FREE),
        STOP_AT(mremap, MAY_FREE),
        STOP_AT(madvise, MAY_FREE),
        STOP_AT(execve, MAY_FREE),
        STOP_AT(exit_group, MAY_FREE),
        STOP_AT(fsync, SYNCS),
        STOP_AT(fdatasync, SYNCS),
        STOP_AT(syncfs, SYNCS),
        STOP_AT(sync, SYNCS),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
    if (ptrace(PTRACE_TRACEME, 0, 0, 0) || raise(SIGSTOP) ||
        prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter))
        err(111, "cannot be traced");
}

/* 0 for gpg, which is not ours to count. */
static long anonymous_kilobytes(pid_t pid)
{
    char text[4096];
    snprintf(text, sizeof text, "/proc/%d/status", (int)pid);
    int fd = open(text, O_RDONLY);
    ssize_t size = read(fd, text, sizeof text - 1);
    close(fd);
    text[size > 0 ? size : 0] = '\0';
    const char *field = strstr(text, "RssAnon:");
    return field && !strstr(text, "Name:\tgpg") ? strtol(strchr(field, '\t'), NULL, 10) : 0;
}

/* Puts one process in another's place; 0 is a vacant one. */
static void replace(pid_t old, pid_t new)
{
    for (int i = 0; i < MOST_PROCESSES; i++)
        if (alive[i] == old) {
            alive[i] = new;
            return;
        }
}

/* Adds up all that are alive. One counts from its exec: until then it has its parent's memory. */
static void sample(void)
{
    long sum = 0;
    for (int i = 0; i < MOST_PROCESSES; i++)
        sum += alive[i] ? anonymous_kilobytes(alive[i]) : 0;
    peak = sum > peak ? sum : peak;
}

static int follow(pid_t first)
{
    int status, result = 0;
    waitpid(first, &status, 0);
    ptrace(PTRACE_SETOPTIONS, first, 0,
           PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC |
               PTRACE_O_TRACESECCOMP | PTRACE_O_EXITKILL);
    ptrace(PTRACE_CONT, first, 0, 0);
    for (pid_t pid; (pid = waitpid(-1, &status, __WALL)) > 0;) {
        int event = status >> 16;
        unsigned long kind;
        if (!WIFSTOPPED(status)) {
            replace(pid, 0);
            result = pid == first ? status : result;
            continue;
        }
        if (event == PTRACE_EVENT_EXEC) {
            replace(pid, 0);
            replace(0, pid);
        }
        if (event == PTRACE_EVENT_SECCOMP && !ptrace(PTRACE_GETEVENTMSG, pid, 0, &kind)) {
            syncs += kind == SYNCS;
            sample();
        }
        ptrace(PTRACE_CONT, pid, 0, event || WSTOPSIG(status) == SIGSTOP ? 0 : WSTOPSIG(status));
    }
    return result;
}

static int run(char **command, int input, int output, bool traced)
{
    int status = 0;
    lseek(input, 0, SEEK_SET);
    pid_t pid = fork();
    if (pid < 0)
        err(111, "cannot fork");
    if (!pid) {
        dup2(input, 0);
        dup2(output, 1);
        if (traced)
            ask_to_be_traced();
        execv(*command, command);
        err(111, "cannot run %s", *command);
    }
    if (traced)
        status = follow(pid);
    else
        waitpid(pid, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static double milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

int main(int argc, char **argv)
{
    if (argc < 5)
        errx(100, "usage: measure time|trace INPUT OUTPUT COMMAND... [';' COMMAND...]...");
    int input = open(argv[2], O_RDONLY | O_CLOEXEC), code = 0;
    int output = open(argv[3], O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    if (input < 0 || output < 0)
        err(111, "cannot open %s or %s", argv[2], argv[3]);
    double start = milliseconds();
    for (int first = 4, end = first; first < argc && !code; first = ++end) {
        while (++end < argc && strcmp(argv[end], ";") != 0)
            continue;
        argv[end] = NULL;
        code = run(argv + first, input, output, !strcmp(argv[1], "trace"));
    }
    printf("%d %.3f %ld %ld\n", code, milliseconds() - start, peak, syncs);
    return 0;
}
