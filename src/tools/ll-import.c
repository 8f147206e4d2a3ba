/* ll-import: move a list in from an ezmlm-idx or mlmmj directory. */

#include "base/file.h"
#include "base/program.h"
#include "import/import.h"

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
    struct import import = {.source = operand[1]};
    bool is_mlmmj = import_has(&import, "subscribers.d/.");
    if (!is_mlmmj && !import_has(&import, "subscribers/."))
        die(EXIT_USAGE,
            "%s: neither an ezmlm-idx list (no subscribers/) nor an mlmmj list (no subscribers.d/)",
            import.source);

    import.actor.txn = transaction_begin_on_shell(list);
    (is_mlmmj ? import_mlmmj : import_ezmlm)(&import);
    if (import_has(&import, "archive/.") && *file_names(text_format("%s/archive", import.source)))
        import_left(&import, "the archive");
    transaction_commit(import.actor.txn);

    output_add(output_standard(), text_keep(&import.news));
    output_print("%zu added, %zu already there, %zu refused\n", import.added, import.known,
                 import.refused);
    program_exit(import.refused ? EXIT_REFUSED : 0);
}
