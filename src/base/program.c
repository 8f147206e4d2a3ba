/* The start and the end of every program. */

#include "base/program.h"

#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <skalibs/djbunix.h>
#include <skalibs/strerr.h>

#include "base/directory.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/process.h"
#include "base/system.h"
#include "base/text.h"

static struct program running;
static const char *invoked_as = "";

int program_misuse_code(void)
{
    return running.for_mta && getenv("SENDER") ? EXIT_TEMPORARY : EXIT_USAGE;
}

void program_misuse(const char *format, ...)
{
    char problem[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(problem, sizeof problem, format, args);
    va_end(args);
    complain("%s", problem);
    die(program_misuse_code(), "usage: %s %s (--help says more)", running.name, running.usage);
}

void program_exit(int code)
{
    output_flush(output_standard());
    exit(code);
}

static void answer_standard_option(const char *word)
{
    if (!strcmp(word, "--help"))
        output_print("usage: %s %s\n\n%s\nSee the manual page of %s.\n", running.name,
                     running.usage, running.help, running.name);
    else if (!strcmp(word, "--version"))
        output_print("%s (Lancelot) " LANCELOT_VERSION "\n", running.name);
    else
        return;
    program_exit(0);
}

/* Stores the option's name and value at "to", and returns how many words they took. */
static int take_option(char **argv, const char **to)
{
    struct slice value = slice_of(argv[0]), name = slice_cut(&value, '=');
    bool attached = strchr(argv[0], '='), is_long = slice_skip(&name, "--");
    for (struct slice rest = slice_of(running.options ? running.options : ""); rest.len;) {
        struct slice known = slice_word(&rest);
        bool takes_value = slice_last(known) == '=';
        if (!is_long || !slice_equal(name, slice_trim_end(known, "=")))
            continue;
        if (takes_value && !attached && !argv[1])
            program_misuse("--%.*s takes a value", SLICE_ARG(name));
        if (!takes_value && attached)
            program_misuse("--%.*s takes no value", SLICE_ARG(name));
        bool separate = takes_value && !attached;
        to[0] = text_string(name);
        to[1] = separate ? argv[1] : value.s;
        return 1 + separate;
    }
    program_misuse("%s: no such option", argv[0]);
}

struct arguments program_begin(const struct program *program, int argc, char **argv)
{
    running = *program;
    PROG = program->name;
    invoked_as = argc ? argv[0] : "";
    if (!fd_sanitize())
        die_system("cannot open /dev/null");
    signal(SIGCHLD, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
    umask(077);

    size_t room = (size_t)(2 * argc + 1) * sizeof(char *);
    struct arguments arguments = {.operands = pool_alloc(room), .options = pool_alloc(room)};
    const char **option = arguments.options;
    bool plain = false;
    for (int i = 1; i < argc;) {
        if (plain || argv[i][0] != '-' || !argv[i][1]) {
            arguments.operands[arguments.count++] = argv[i++];
            plain |= arguments.count == program->verbatim;
        } else if (!strcmp(argv[i], "--")) {
            plain = true;
            i++;
        } else {
            answer_standard_option(argv[i]);
            i += take_option(argv + i, option);
            option += 2;
        }
    }
    if (arguments.count < program->least)
        program_misuse("too few arguments");
    if (arguments.count > program->most)
        program_misuse("too many arguments");
    return arguments;
}

const char *program_option(const struct arguments *arguments, const char *name)
{
    const char *value = NULL;
    for (const char **option = arguments->options; *option; option += 2)
        if (!strcmp(*option, name))
            value = option[1];
    return value;
}

const char *program_directory(void)
{
    static char path[PATH_MAX];
    if (*path)
        return path;
    if (!system_own_path(path, sizeof path)) {
        const char *found = strchr(invoked_as, '/') ? invoked_as : process_find(invoked_as);
        if (!found || !realpath(found, path))
            die_system("cannot find out where %s is installed", PROG);
    }
    *strrchr(path, '/') = '\0';
    return path;
}

const char *program_share(const char *name)
{
    return text_format("%s/share/lancelot/%s", path_parent(program_directory()), name);
}
