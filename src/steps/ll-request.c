/* ll-request: hand a message to the dot-file of another of the list's addresses. */

#include "base/error.h"
#include "base/file.h"
#include "base/program.h"
#include "chain/continuation.h"
#include "chain/dotfile.h"
#include "command/wish.h"
#include "list/list.h"
#include "list/workflow.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-request",
    .usage = "DIR [EXTENSION]",
    .help = "Runs the dot-file for EXTENSION. With none it chooses by what the message asks for:\n"
            "subscribe, unsubscribe, help, or for a member config.\n",
    .least = 1,
    .most = 2,
};

static const char *choose(const struct step *step)
{
    const struct wish *first = wish_read(&step->message);
    if (step_author(step).is_subscribed)
        return "config";
    if (first->word && first->kind == WISH_SUBSCRIBE && !first->problem)
        return "subscribe";
    if (first->word && first->kind == WISH_UNSUBSCRIBE)
        return "unsubscribe";
    return wish_needs_proof(first) ? "config" : "help";
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    const char *extension = *step.next ? *step.next : choose(&step);
    struct continuation other = {step.delivery, .directory = "."};
    const char *name = workflow_find(step.list, extension, &other.delivery.wildcard);
    if (!name || !file_read(list_path(step.list, "workflow/%s", name), &other.lines))
        die(EXIT_TEMPORARY, "%s/workflow/%s: missing; ll-link --upgrade restores it",
            step.list->dir, extension);
    other.delivery.line = NULL;

    static const int codes[] = {
        [FATE_DELIVERED] = 0, [FATE_DEFERRED] = EXIT_TEMPORARY, [FATE_BOUNCED] = EXIT_USAGE};
    return codes[continuation_run(step.list, &other, step.message.raw)];
}
