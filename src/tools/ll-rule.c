/* ll-rule: show, add and remove a list's rules. */

#include "actions/actor.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "actions/ruleset.h"
#include "base/error.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/list.h"
#include "list/open.h"
#include "list/rule.h"
#include "notice/texts.h"
#include "store/transaction.h"

static const struct program program = {
    .name = "ll-rule",
    .usage = "DIR [ACTION MATCH] | --remove DIR [ACTION] MATCH",
    .help =
        "Prints the rules on posting and joining, or adds one. The strictest that matches wins.\n\n"
        "  ACTION    ban, discard, reject, hold or allow\n"
        "  MATCH     an address, @domain, /regex/ on the author's address, or 'Field: /regex/'\n"
        "  --remove  take the rule for that MATCH away\n",
    .options = "remove",
    .least = 1,
    .most = 4,
};

static void show(struct list *list)
{
    struct slice lines;
    ruleset_show(list, &actor_of_the_list, &lines);
    output_add(output_standard(), lines);
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **word = arguments.operands + 1;
    bool removes = program_option(&arguments, "remove");
    struct list *list = list_open(arguments.operands[0]);
    if (!*word && !removes) {
        show(list);
        program_exit(0);
    }

    /* The shell may have split the rule, or not. */
    stralloc words = {0};
    for (; *word; word++)
        text_add_format(&words, "%s ", *word);
    struct slice line = slice_trim(text_keep(&words));
    struct slice match = line;
    enum rule_action action = rule_action_named(slice_word(&match));
    if (!action && !removes)
        program_misuse("%.*s: %s", SLICE_ARG(line), phrase_english(list, "rule-action", ""));
    if (!action)
        match = line;
    if (!match.len)
        program_misuse("a MATCH is missing");

    struct actor actor = actor_begin_on_shell(list);
    struct batch batch = {list, .actor = &actor};
    struct outcome outcome =
        removes ? ruleset_remove(&batch, action, match) : ruleset_add(&batch, action, match);
    member_finish(&batch);
    transaction_commit(list->txn);
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%.*s: %s", SLICE_ARG(match),
            phrase_english(list, outcome.phrase, outcome.detail));
    if (outcome.phrase && !removes)
        output_print("%.*s: %s\n", SLICE_ARG(match),
                     phrase_english(list, outcome.phrase, outcome.detail));
    program_exit(0);
}
