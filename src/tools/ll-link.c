/* ll-link: point the dot-files at where the list and the programs now are. */

#include "base/directory.h"
#include "base/error.h"
#include "base/file.h"
#include "base/output.h"
#include "base/program.h"
#include "list/list.h"
#include "list/open.h"
#include "tools/setup.h"

static const struct program program = {
    .name = "ll-link",
    .usage = "[--upgrade] DIR [PREFIX]",
    .help =
        "Rewrites the paths in DIR/workflow/ after the list or the programs have moved.\n"
        "With PREFIX, such as ~/.qmail-list, links PREFIX, PREFIX-admin, ... to those files.\n\n"
        "  --upgrade  first add the dot-files that are new in this version\n",
    .options = "upgrade",
    .least = 1,
    .most = 2,
};

static void upgrade(const struct list *list, bool is_linked)
{
    for (const char **name = directory_names(program_share("workflow")); *name; name++)
        if (!file_exists(list_path(list, "workflow/%s", *name)))
            output_print("Added workflow/%s.\n", *name);
    setup_copy(program_share("workflow"), list_file(list, "workflow"));
    if (!is_linked)
        output_print("Under qmail, run ll-link again with the PREFIX.\n");
    output_print("For another mail server, the list's addresses are now:\n\n     %s\n",
                 setup_pattern(list));
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **operand = arguments.operands;
    struct list *list = list_open(operand[0]);
    if (strchr(list->dir, '\n'))
        die(EXIT_USAGE, "%s: a dot-file cannot hold a path with a line end; move the list",
            list->dir);
    list_tolerate(list);
    if (program_option(&arguments, "upgrade"))
        upgrade(list, operand[1]);
    setup_retarget(list);
    program_exit(!operand[1] || setup_link(list, operand[1]) ? 0 : EXIT_REFUSED);
}
