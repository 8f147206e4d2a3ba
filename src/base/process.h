/* Running other programs. An argv ends with NULL; a name without a slash is looked up on PATH. */

#ifndef LL_BASE_PROCESS_H
#define LL_BASE_PROCESS_H

#include <sys/types.h>

#include "base/slice.h"

enum { PROCESS_MOST_FDS = 5 }; /* the largest count that process_start takes */

/* The child gets fds[i] as descriptor i; -1 leaves ours. Returns -1, with errno, on failure. */
pid_t process_start(const char *const *argv, const int *fds, int count);

/*
 * The exit code, or 256 plus the signal. A child that takes more than so many seconds is killed;
 * 0 is no limit.
 */
int process_wait(pid_t pid, unsigned seconds);

/* Runs a program with the given standard input, and waits for it. */
int process_run(const char *const *argv, struct slice input);

/* "exit code 3" or "signal 11". */
const char *process_describe(int status);

_Noreturn void process_exec(const char *const *argv);

/* The path of an executable on PATH, or NULL. */
const char *process_find(const char *name);

/* Sets a variable for this process and its children; NULL unsets it. */
void process_export(const char *name, const char *value);

/* A variable's value; "" if it is unset. */
const char *process_variable(const char *name);

/* Makes a blocking system call fail with EINTR after so many seconds; 0 cancels that. */
void process_interrupt_after(unsigned seconds);

#endif
