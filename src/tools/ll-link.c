/* ll-link: point the dot-files at where the list and the programs now are. */

#include "base/error.h"
#include "base/program.h"
#include "list/list.h"
#include "list/open.h"
#include "tools/setup.h"

static const struct program program = {
    .name = "ll-link",
    .usage = "DIR [PREFIX]",
    .help = "Rewrites the paths in DIR/workflow/ after the list or the programs have moved.\n"
            "With PREFIX, such as ~/.qmail-list, links PREFIX, PREFIX-admin, ... to those files.\n",
    .least = 1,
    .most = 2,
};

int main(int argc, char **argv)
{
    const char **operand = program_begin(&program, argc, argv).operands;
    struct list *list = list_open(operand[0]);
    if (strchr(list->dir, '\n'))
        die(EXIT_USAGE, "%s: a dot-file cannot hold a path with a line end; move the list",
            list->dir);
    list_tolerate(list);
    setup_retarget(list);
    program_exit(!operand[1] || setup_link(list, operand[1]) ? 0 : EXIT_REFUSED);
}
