/* Applying an operation to addresses from the command line or from standard input. */

#include "tools/members.h"

#include <stdio.h>
#include <unistd.h>

#include "actions/actor.h"
#include "actions/mailing.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/error.h"
#include "base/input.h"
#include "base/map.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "import/entry.h"
#include "import/loading.h"
#include "import/roster.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/list.h"
#include "list/open.h"
#include "notice/texts.h"
#include "store/transaction.h"

struct run {
    struct loading loading;
    size_t seen;
    stralloc news; /* printed only once it is true */
    bool on_terminal, remarked;
};

static const char *const done_words[] = {"added", "removed", "changed"};

static void show_progress(struct run *run)
{
    enum { EVERY = 2000 };
    if (run->on_terminal && ++run->seen % EVERY == 0)
        fprintf(stderr, "%zu addresses...\r", run->seen);
}

static void take(void *context, const struct roster_entry *entry)
{
    struct run *run = context;
    struct outcome outcome;
    if (!loading_apply(&run->loading, entry, &outcome))
        return;
    show_progress(run);

    const struct list *list = run->loading.batch.list;
    if (outcome_failed(outcome)) {
        complain("%s%s: %s", entry->line ? text_format("line %zu: ", entry->line) : "",
                 utf8_one_line(slice_trim(utf8_fit(entry->text, 300))),
                 phrase_english(list, outcome.phrase, outcome.detail));
    } else if (!entry->line) {
        text_add_format(&run->news, "%s: %s\n", entry->person.address,
                        outcome.status == STATUS_DONE ? done_words[run->loading.operation]
                                                      : phrase_english(list, outcome.phrase, ""));
    }
    if (outcome.status == STATUS_DONE && outcome.phrase && !run->remarked) {
        text_add_format(&run->news, "%s\n", phrase_english(list, outcome.phrase, outcome.detail));
        run->remarked = true;
    }
}

static void prepare(void *context, const struct roster_entry *entry)
{
    struct run *run = context;
    loading_prepare(&run->loading, entry);
    show_progress(run);
}

/* From the operands, or if there are none from the input. */
static void for_each(struct run *run, const char **operand, struct slice input,
                     void (*visit)(void *, const struct roster_entry *))
{
    run->seen = 0;
    if (!*operand)
        roster_read(input, (struct entry_taker){visit, run});
    for (; *operand; operand++) {
        struct roster_entry entry = {.text = slice_of(*operand)};
        entry.problem = address_parse(entry.text, &entry.person);
        visit(run, &entry);
    }
}

static struct arguments read_arguments(struct run *run, const char *help, int argc, char **argv)
{
    enum operation operation = run->loading.operation;
    static struct program program;
    program = (struct program){
        .name = text_format("ll-%s", operation_name(operation)),
        .usage = "[OPTIONS] DIR [ADDRESS...]",
        .help = text_format(
            "%s\nAn ADDRESS is a@b, <a@b> or 'Some Name <a@b>'. With none, they "
            "are read from standard\n"
            "input: one a line, a pasted To: field, vCards, or a spreadsheet's export.\n",
            help),
        .options = options_known(operation),
        .least = 1,
        .most = ANY_NUMBER,
    };
    struct arguments arguments = program_begin(&program, argc, argv);
    for (const char **option = arguments.options; *option; option += 2)
        if (options_add(operation,
                        slice_of(*option[1] ? text_format("%s=%s", *option, option[1]) : *option),
                        &run->loading.options))
            program_misuse("--%s: needs one value", *option);
    if (arguments.count != 2 && (run->loading.options.address || run->loading.options.alias ||
                                 run->loading.options.noalias))
        program_misuse("--address, --alias and --noalias are for one ADDRESS at a time");
    if (operation == SUBCHANGE && arguments.count == 3 && !*arguments.options &&
        !strpbrk(arguments.operands[2], "< "))
        complain("to change an address, use --address=NEW");
    if (operation == SUBSCRIBE && run->loading.options.set & FLAG_ADMIN)
        program_misuse("--admin: nobody becomes an administrator by subscribing; use ll-subchange "
                       "--admin afterwards");
    return arguments;
}

void members_main(enum operation operation, const char *help, int argc, char **argv)
{
    struct run run = {.loading.operation = operation, .on_terminal = isatty(2)};
    struct arguments arguments = read_arguments(&run, help, argc, argv);
    struct list *list = list_open(arguments.operands[0]);

    /* Read before locking: the other end of the pipe may be ll-list, or a slow person. */
    bool from_input = arguments.count == 1;
    if (from_input && isatty(0))
        complain("reading addresses, one a line; end with Control-D");
    struct slice input = from_input ? input_capture(0, SIZE_MAX) : SLICE("");
    run.loading.batch.list = list;
    if (operation == SUBSCRIBE && !run.loading.options.quiet &&
        !config_is(list, "auth.mechanism", "none")) {
        config_require_valid(list);
        for_each(&run, arguments.operands + 1, input, prepare);
    }

    list->cause = token_random();
    struct actor actor = actor_begin_on_shell(list);
    run.loading.batch.actor = &actor;
    for_each(&run, arguments.operands + 1, input, take);
    member_finish(&run.loading.batch);
    transaction_commit(list->txn);

    size_t refused = run.loading.tally[STATUS_REFUSED] + run.loading.tally[STATUS_ERROR];
    output_add(output_standard(), text_keep(&run.news));
    for (size_t i = 0; i < run.loading.absences.count; i++)
        output_print("%s left out for %s\n", map_value(&run.loading.absences, i).s,
                     map_key(&run.loading.absences, i).s);
    map_free(&run.loading.absences);
    if (from_input)
        output_print("%zu %s, %zu %s, %zu refused\n", run.loading.tally[STATUS_DONE],
                     done_words[operation], run.loading.tally[STATUS_UNCHANGED],
                     operation == SUBSCRIBE ? "already there" : "unchanged", refused);
    output_flush(output_standard());
    mailing_send(list, SCOPE_DUE);
    program_exit(refused ? EXIT_REFUSED : 0);
}
