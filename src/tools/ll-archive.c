/* ll-archive: print the archive, add old posts to it, or take one out. */

#include <time.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/reading.h"
#include "base/error.h"
#include "base/file.h"
#include "base/input.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "import/backlog.h"
#include "list/archive.h"
#include "list/list.h"
#include "list/open.h"
#include "mail/mbox.h"
#include "notice/texts.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-archive",
    .usage = "[--index] DIR | --import DIR MBOX | --remove DIR N",
    .help = "Prints the archive as an mbox.\n\n"
            "  --index   only each post's number, subject, author and date\n"
            "  --import  add the posts in an mbox that it lacks, and send nothing; - is standard "
            "input\n"
            "  --remove  take post N out, for good\n",
    .options = "index import remove",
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
            mbox_add(output_standard(), bytes, archive_time(list, post));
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

/* The file is opened first, while root is still root. */
static void bring_in(const char *dir, const char *path)
{
    struct slice mbox = strcmp(path, "-") ? SLICE("") : input_capture(0, SIZE_MAX);
    if (strcmp(path, "-") != 0 && !file_map_path(path, &mbox))
        die(EXIT_USAGE, "%s: no such file", path);
    mbox = slice_from(mbox, slice_span(mbox, "\r\n"));
    if (mbox.len && !slice_starts(mbox, "From "))
        die(EXIT_USAGE,
            "%s: not an mbox, which starts with \"From \"; if it is compressed, pipe it through "
            "zcat",
            path);
    struct backlog backlog = backlog_begin(list_open(dir));
    size_t mark = pool_mark();
    time_t arrival;
    for (struct slice post; mbox_next(&mbox, &post, &arrival); pool_release(mark))
        backlog_add(&backlog, post, arrival);
    output_print("%s\n", backlog_finish(&backlog));
    program_exit(backlog.unfit ? EXIT_REFUSED : 0);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    bool removes = program_option(&arguments, "remove"),
         imports = program_option(&arguments, "import");
    if (arguments.count != 1 + (removes || imports) || (*arguments.options && arguments.options[2]))
        program_misuse("give one option at most; only --import and --remove take a second operand");
    if (imports)
        bring_in(arguments.operands[0], arguments.operands[1]);
    struct list *list = list_open(arguments.operands[0]);
    if (removes)
        take_out(list, arguments.operands[1]);
    else
        print(list, program_option(&arguments, "index"));
    program_exit(0);
}
