/* ll-forget: erase a person from a list. */

#include "actions/actor.h"
#include "actions/erasure.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/error.h"
#include "base/output.h"
#include "base/program.h"
#include "base/slice.h"
#include "list/list.h"
#include "list/open.h"
#include "notice/texts.h"
#include "store/transaction.h"
#include "tools/each.h"

static const struct program program = {
    .name = "ll-forget",
    .usage = "DIR|SITE ADDRESS",
    .help = "Erases the address and its aliases from the tables, the history, held mail and the\n"
            "archive. Lines of the log stay, under a pseudonym. This cannot be undone.\n",
    .least = 2,
    .most = 2,
};

static void forget(const char *dir, const void *address)
{
    struct list *list = list_open(dir);
    struct actor actor = actor_begin_on_shell(list);
    struct batch batch = {list, .actor = &actor};
    struct outcome outcome = erasure_order(&batch, address);
    if (outcome_failed(outcome))
        die(EXIT_REFUSED, "%s: %s", dir, phrase_english(list, outcome.phrase, outcome.detail));
    member_finish(&batch);
    transaction_commit(list->txn);
    erasure_finish(list);
    output_print("%s: %s\n", dir, phrase_english(list, outcome.phrase, ""));
    program_exit(0);
}

int main(int argc, char **argv)
{
    const char **operand = program_begin(&program, argc, argv).operands;
    struct person person;
    if (address_parse(slice_of(operand[1]), &person))
        die(EXIT_REFUSED, "%s: not a valid address; write it like bob@example.org", operand[1]);
    return each_run_all(forget, (const char *[]){operand[0], NULL}, person.address);
}
