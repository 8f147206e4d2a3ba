/* ll-help: tell the author how to use the list. */

#include "steps/step.h"

static const struct program program = {
    .name = "ll-help",
    .usage = "DIR",
    .help = "Answers with the text \"help\", a few times an hour at most.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    if (!step_has(&step, "told") && step_tell(&step, txn, (struct notice){.text = "help"}))
        step_record(&step, txn, "told");
    step_finish(&step, txn, 0);
}
