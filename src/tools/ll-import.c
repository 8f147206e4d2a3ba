/* ll-import: move a list in from the directory of ezmlm-idx, mlmmj or Mailman 2. */

#include <time.h>

#include "actions/actor.h"
#include "actions/member.h"
#include "base/error.h"
#include "base/file.h"
#include "base/map.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/backlog.h"
#include "import/ezmlm.h"
#include "import/filters.h"
#include "import/import.h"
#include "import/mailman.h"
#include "import/mlmmj.h"
#include "list/list.h"
#include "list/open.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-import",
    .usage = "DIR SOURCE",
    .help =
        "Adds the subscribers, settings and rules of the ezmlm-idx, mlmmj or Mailman 2 list in\n"
        "SOURCE to the list in DIR, and says what it left. It sends no mail and appoints no\n"
        "administrator.\n",
    .least = 2,
    .most = 2,
};

static void bring_posts(struct import *import)
{
    struct slice names = text_keep(&import->archive), name, post;
    if (!names.len)
        return;
    struct backlog backlog = backlog_begin(import->list);
    for (size_t mark = pool_mark(); slice_line(&names, &name); pool_release(mark)) {
        const char *path = text_format("%s/%.*s", import->source, SLICE_ARG(name));
        if (file_map_path(path, &post)) {
            backlog_add(&backlog, post, time(NULL) - file_age(path));
            file_unmap(post);
        }
    }
    output_print("archive: %s\n", backlog_finish(&backlog));
}

typedef void reader(struct import *import);

static reader *reader_for(const struct import *import)
{
    if (import_has(import, "config.pck"))
        return mailman_import;
    if (import_has(import, "subscribers.d/."))
        return mlmmj_import;
    if (import_has(import, "subscribers/."))
        return ezmlm_import;
    die(EXIT_USAGE,
        "%s: not a list of ezmlm-idx (no subscribers/), mlmmj (no subscribers.d/) or Mailman 2 "
        "(no config.pck)",
        import->source);
}

int main(int argc, char **argv)
{
    const char **operand = program_begin(&program, argc, argv).operands;
    struct list *list = list_open(operand[0]);
    struct import import = {list, .source = operand[1]};
    reader *read_source = reader_for(&import);

    struct actor actor = actor_begin_on_shell(list);
    import.batch = (struct batch){list, .actor = &actor};
    read_source(&import);
    filters_finish(&import);
    member_finish(&import.batch);
    map_free(&import.rules);
    transaction_commit(list->txn);

    output_add(output_standard(), text_keep(&import.news));
    bring_posts(&import);
    output_print("%zu added, %zu already there, %zu refused\n", import.added, import.known,
                 import.refused);
    program_exit(import.refused ? EXIT_REFUSED : 0);
}
