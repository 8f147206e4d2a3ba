/* ll-index: bring the catalogue of a list's archive up to date. */

#include "base/program.h"
#include "catalogue/intake.h"
#include "list/list.h"
#include "list/open.h"
#include "list/state.h"
#include "store/store.h"

static const struct program program = {
    .name = "ll-index",
    .usage = "[--rebuild] DIR",
    .help = "Enters new posts in the catalogue from which ll-web shows threads and searches.\n"
            "ll-janitor and ll-web do that too, so this is needed only after a large import.\n\n"
            "  --rebuild  start from nothing\n",
    .options = "rebuild",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    struct list *list = list_open(arguments.operands[0]);
    if (program_option(&arguments, "rebuild"))
        store_remove(list->store, list_file(list, state_place(STATE_CATALOGUE)));
    intake_update(list, store_patience);
    return 0;
}
