/* ll-held: show the mail that waits for the moderators, and decide on it. */

#include "actions/actor.h"
#include "actions/mailing.h"
#include "actions/moderation.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "base/error.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "list/list.h"
#include "list/open.h"
#include "notice/texts.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-held",
    .usage =
        "DIR | --approve|--discard DIR ID... | --reject [--reason TEXT] DIR ID... | --show DIR ID",
    .help =
        "Prints a line for each held message: ID, time, kind, author, bytes and subject.\n\n"
        "  --show     print the message itself\n"
        "  --approve  let them go on\n"
        "  --reject   drop them and tell their authors, with any --reason\n"
        "  --discard  drop them and tell nobody; the ID \"strangers\" is all from non-members\n",
    .options = "show approve reject discard reason=",
    .least = 1,
    .most = ANY_NUMBER,
};

static void print_queue(struct list *list)
{
    const struct queued *one;
    for (queue_show(list, &actor_of_the_list, &one); one->id; one++)
        output_print("%s\t%s\t%s\t%s\t%zu\t%s\n", one->id,
                     text_time("%Y-%m-%dT%H:%M:%SZ", one->since), one->is_spam ? "spam" : one->what,
                     *one->author ? one->author : "-", one->size, one->subject);
}

static void print_message(struct list *list, const char *id)
{
    struct slice message;
    struct outcome outcome = queue_get(list, &actor_of_the_list, id, &message);
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%s: %s", id, phrase_english(list, outcome.phrase, ""));
    output_add(output_standard(), message);
}

static int decide(struct list *list, enum decision decision, const char **id, const char *reason)
{
    stralloc news = {0}; /* printed only once it is true */
    int code = 0;
    list->cause = token_random();
    struct actor actor = actor_begin_on_shell(list);
    for (; *id; id++) {
        bool means_all = decision == DECISION_DISCARD && !strcmp(*id, "strangers");
        struct outcome outcome = means_all ? moderation_discard_strangers(list, &actor)
                                           : moderation_decide(list, &actor, *id, decision, reason);
        const char *words = phrase_english(list, outcome.phrase, outcome.detail);
        if (outcome_failed(outcome)) {
            complain("%s: %s", *id, words);
            code = EXIT_REFUSED;
        } else {
            text_add_format(&news, "%s: %s\n", *id, words);
        }
    }
    transaction_commit(list->txn);
    output_add(output_standard(), text_keep(&news));
    output_flush(output_standard());

    if (!moderation_resume(list))
        complain("warning: approved mail has been deferred; ll-janitor will go on with it");
    mailing_send(list, SCOPE_OWN);
    return code;
}

static enum decision decision_in(const struct arguments *arguments)
{
    enum decision decision = DECISION_NONE;
    int modes = 0;
    for (const char **option = arguments->options; *option; option += 2) {
        modes += strcmp(*option, "reason") != 0;
        if (decision_named(slice_of(*option)))
            decision = decision_named(slice_of(*option));
    }
    if (modes > 1)
        program_misuse("give only one of --show, --approve, --reject and --discard");
    if (program_option(arguments, "reason") && decision != DECISION_REJECT)
        program_misuse("--reason goes with --reject");
    if (!modes != (arguments->count == 1))
        program_misuse(modes ? "an ID is missing"
                             : "say what to do: --show, --approve, --reject or --discard");
    return decision;
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    enum decision decision = decision_in(&arguments);
    struct list *list = list_open(arguments.operands[0]);
    const char **ids = arguments.operands + 1;
    if (decision)
        program_exit(
            decide(list, decision, ids,
                   utf8_one_line(slice_of(text_or_empty(program_option(&arguments, "reason"))))));
    if (!*ids)
        print_queue(list);
    for (; *ids; ids++)
        print_message(list, *ids);
    program_exit(0);
}
