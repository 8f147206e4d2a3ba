/* ll-archive: print the archive, or take a post out of it. */

#include <time.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/reading.h"
#include "base/error.h"
#include "base/file.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/archive.h"
#include "list/list.h"
#include "list/open.h"
#include "mail/mbox.h"
#include "notice/texts.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-archive",
    .usage = "[--index] DIR | --remove DIR N",
    .help = "Prints the archive as an mbox.\n\n"
            "  --index   only each post's number, subject, author and date\n"
            "  --remove  take post N out, for good\n",
    .options = "index remove",
    .least = 1,
    .most = 2,
};

static void print(const struct list *list, bool only_index)
{
    const struct archived *post = archive_list(list);
    for (size_t mark = pool_mark(); post->path; post++, pool_release(mark)) {
        const char *path = list_file(list, post->path);
        struct slice bytes;
        if (only_index) {
            stralloc line = {0};
            reading_describe(&line, list, post);
            output_add(output_standard(), text_keep(&line));
        } else if (file_map_path(path, &bytes)) {
            mbox_add(output_standard(), bytes, time(NULL) - file_age(path));
            file_unmap(bytes);
        }
    }
}

static void take_out(struct list *list, const char *number)
{
    if (slice_number(slice_of(number)) < 0)
        program_misuse("%s: not the number of a post; --index shows them", number);
    struct actor actor = actor_begin_on_shell(list);
    struct outcome outcome = reading_remove(list, &actor, slice_number(slice_of(number)));
    transaction_commit(list->txn);
    const char *words = phrase_english(list, outcome.phrase, outcome.detail);
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%s", words);
    output_print("%s\n", words);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    bool removes = program_option(&arguments, "remove");
    if (arguments.count != 1 + removes || (*arguments.options && arguments.options[2]))
        program_misuse("give one option at most, and a number only with --remove");
    struct list *list = list_open(arguments.operands[0]);
    if (removes)
        take_out(list, arguments.operands[1]);
    else
        print(list, program_option(&arguments, "index"));
    program_exit(0);
}
