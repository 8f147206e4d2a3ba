/* Running other programs. An argv ends with NULL; a name without a slash is looked up on PATH. */

#ifndef LL_BASE_PROCESS_H
#define LL_BASE_PROCESS_H

#include <sys/types.h>

#include "base/slice.h"

/* What a child starts with. */
struct launch {
    const char *const *argv;
    const int *fds; /* it gets fds[i] as descriptor i; -1 leaves ours */
    int fd_count;
    const char *const *environment; /* "NAME=VALUE", with NULL after the last; NULL for ours */
    bool own_group;                 /* so that its children can be ended with it */
};

/* Returns -1, with errno, on failure. */
pid_t process_start(struct launch launch);

/*
 * The exit code, or 256 plus the signal. A child that takes more than so many seconds is killed,
 * with its group if it has one of its own; 0 is no limit.
 */
int process_wait(pid_t pid, unsigned seconds);

/* Runs a program with the given standard input, and waits for it. */
int process_run(const char *const *argv, const char *const *environment, struct slice input);

/* "exit code 3" or "signal 11". */
const char *process_describe(int status);

_Noreturn void process_exec(const char *const *argv, const char *const *environment);

/* Our own environment, in the form that a launch takes. */
const char *const *process_environment(void);

/* The path of an executable on PATH, or NULL. */
const char *process_find(const char *name);
bool process_can_run(const char *name_or_path);

/* Sets a variable for this process and its children; NULL unsets it. */
void process_export(const char *name, const char *value);

/* A variable's value; "" if it is unset. */
const char *process_variable(const char *name);

/* Makes a blocking system call fail with EINTR after so many seconds; 0 cancels that. */
void process_interrupt_after(unsigned seconds);

#endif
