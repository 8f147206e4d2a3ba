/* ll-require: run a program only for a subscriber who has a flag. */

#include "actions/actor.h"
#include "base/program.h"
#include "base/slice.h"
#include "list/flags.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-require",
    .usage = "[--flag=LETTERS] DIR PROG...",
    .help = "Runs PROG if the subscriber whom ll-auth has found has a flag, and else refuses.\n\n"
            "  --flag  the flags of which one will do, such as AO; A if not given\n",
    .options = "flag=",
    .least = 2,
    .most = ANY_NUMBER,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *letters = program_option(&step.arguments, "flag");
    if (!letters)
        letters = "A";
    if (flags_read(slice_of(letters)) <= 0)
        program_misuse("--flag %s: not flags; write them like A or AO", letters);

    step_lock(&step);
    struct actor user = step_user(&step);
    step_require(&step, actor_may(step.list, &user, DEED_USE_ADDRESS, letters));
    step_exec(&step, step.message.raw);
}
