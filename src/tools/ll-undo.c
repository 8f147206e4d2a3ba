/* ll-undo: take back the changes of one message or one run of a tool. */

#include "actions/actor.h"
#include "actions/mailing.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "actions/undo.h"
#include "base/error.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/history.h"
#include "list/list.h"
#include "list/open.h"
#include "notice/texts.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-undo",
    .usage = "[--dryrun] DIR ID",
    .help = "Takes back what was changed under this ID in the last 30 days. The log has a line\n"
            "\"change ID\" beside each such change. What has changed again since is left alone.\n\n"
            "  --dryrun  only show what would be done\n",
    .options = "dryrun",
    .least = 2,
    .most = 2,
};

struct run {
    const struct list *list;
    stralloc news; /* printed only once it is true */
    size_t refused;
};

static void hear(void *context, const char *what, struct outcome outcome)
{
    struct run *run = context;
    const char *why =
        outcome.phrase ? phrase_english(run->list, outcome.phrase, outcome.detail) : "";
    run->refused += outcome_failed(outcome);
    if (outcome_failed(outcome))
        complain("not done: %s: %s", what, why);
    else
        text_add_format(&run->news, "%s%s%s\n", what, *why ? ": " : "", why);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    struct list *list = list_open(arguments.operands[0]);
    const char *id = arguments.operands[1];
    list->cause = token_random();
    struct actor actor = actor_begin_on_shell(list);
    struct batch batch = {list, .actor = &actor};
    struct run run = {.list = list};
    struct outcome outcome = undo_run(&batch, id, (struct undo_listener){hear, &run});
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%s: %s", id, phrase_english(list, outcome.phrase, outcome.detail));
    member_finish(&batch);

    if (program_option(&arguments, "dryrun")) {
        transaction_reset(list->txn);
        text_add_line(&run.news, SLICE("This was a dry run: nothing has been changed."));
    } else if (history_pending_id(list)) {
        text_add_format(&run.news, "To take this back in turn, undo %s.\n",
                        history_pending_id(list));
    }
    transaction_commit(list->txn);
    output_add(output_standard(), text_keep(&run.news));
    mailing_send(list, SCOPE_OWN);
    program_exit(run.refused ? EXIT_REFUSED : 0);
}
