/* Exit codes, and messages on standard error. */

#ifndef LL_BASE_ERROR_H
#define LL_BASE_ERROR_H

#define PRINTF_LIKE(n) __attribute__((format(printf, n, (n) + 1)))

enum {
    EXIT_REFUSED = 1,
    EXIT_STOP = 99, /* to qmail: delivered, and run no further line */
    EXIT_USAGE = 100,
    EXIT_TEMPORARY = 111,
};

/* Each prints one line that starts with the program's name. */
PRINTF_LIKE(1) void complain(const char *format, ...);
PRINTF_LIKE(2) _Noreturn void die(int code, const char *format, ...);

/* For ll-incoming, whose caller knows other codes than ours. */
void die_always_with(int code);

/* Adds the text for errno and exits with EXIT_TEMPORARY. */
PRINTF_LIKE(1) _Noreturn void die_system(const char *format, ...);

#endif
