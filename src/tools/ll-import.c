/* ll-import: move a list in from an ezmlm-idx or mlmmj directory. */

#include "actions/actor.h"
#include "actions/member.h"
#include "base/directory.h"
#include "base/error.h"
#include "base/output.h"
#include "base/program.h"
#include "base/text.h"
#include "import/ezmlm.h"
#include "import/import.h"
#include "import/mlmmj.h"
#include "list/list.h"
#include "list/open.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-import",
    .usage = "DIR SOURCE",
    .help =
        "Adds the subscribers and settings of the ezmlm-idx or mlmmj list in SOURCE to the list\n"
        "in DIR, and says what it left. It sends no mail and appoints no administrator.\n",
    .least = 2,
    .most = 2,
};

int main(int argc, char **argv)
{
    const char **operand = program_begin(&program, argc, argv).operands;
    struct list *list = list_open(operand[0]);
    struct import import = {list, .source = operand[1]};
    bool is_mlmmj = import_has(&import, "subscribers.d/.");
    if (!is_mlmmj && !import_has(&import, "subscribers/."))
        die(EXIT_USAGE,
            "%s: neither an ezmlm-idx list (no subscribers/) nor an mlmmj list (no subscribers.d/)",
            import.source);

    struct actor actor = actor_begin_on_shell(list);
    import.batch = (struct batch){list, .actor = &actor};
    if (is_mlmmj)
        mlmmj_import(&import);
    else
        ezmlm_import(&import);
    if (import_has(&import, "archive/.") &&
        *directory_names(text_format("%s/archive", import.source)))
        import_left(&import, "the archive");
    transaction_commit(list->txn);

    output_add(output_standard(), text_keep(&import.news));
    output_print("%zu added, %zu already there, %zu refused\n", import.added, import.known,
                 import.refused);
    program_exit(import.refused ? EXIT_REFUSED : 0);
}
