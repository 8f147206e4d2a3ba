/* What every program shares: its command line, --help and --version, and where it is installed. */

#ifndef LL_BASE_PROGRAM_H
#define LL_BASE_PROGRAM_H

#include "base/error.h"
#include "base/slice.h"

#define LANCELOT_VERSION "0.1.0"

enum { ANY_NUMBER = 1 << 30 };

struct program {
    const char *name;
    const char *usage; /* what follows the name */
    const char *help;
    const char *options; /* "long csv dot=": the = takes a value */
    int least, most;     /* operands */
    int verbatim;        /* if set, nothing is an option from this operand on, counted from 1 */
    bool for_mta;        /* wrong usage must not make an MTA bounce the message */
};

struct arguments {
    const char **operands; /* NULL after the last */
    int count;
    const char **options; /* name, value, name, value, NULL */
};

/* Prepares the process and parses the command line. Exits on --help, --version and misuse. */
struct arguments program_begin(const struct program *program, int argc, char **argv);

/* The option's value, "" if it takes none, or NULL if it was not given. */
const char *program_option(const struct arguments *arguments, const char *name);

PRINTF_LIKE(1) _Noreturn void program_misuse(const char *format, ...);

/* The exit code for a wrong command line. */
int program_misuse_code(void);

/* Flushes standard output and exits. */
_Noreturn void program_exit(int code);

/* The directory of the programs, and a path under the templates and texts beside it. */
const char *program_directory(void);
const char *program_share(const char *name);

#endif
