/* ll-admin: run an authenticated administrator's commands, then hand the results on. */

#include <stdlib.h>

#include "base/process.h"
#include "command/intent.h"
#include "command/run.h"
#include "mail/body.h"
#include "notice/layout.h"
#include "notice/report.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-admin",
    .usage = "DIR PROG...",
    .help = "Runs the commands in a message from ll-auth as one transaction, then runs PROG,\n"
            "usually ll-reply, with the results on its standard input.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

/* What the method has to say, such as the number of the next one-time password, comes last. */
static struct slice with_note(struct slice results)
{
    if (!getenv("LL_NOTE"))
        return results;
    stralloc all = {0};
    text_add_line(&all, results);
    layout_comment(&all, slice_of(process_variable("LL_NOTE")));
    return text_keep(&all);
}

static void administer(struct step *step, struct transaction *txn)
{
    struct subscriber admin = step_admin(step, txn, 1);
    if (step->message.problem)
        step_refuse(step, txn, step->message.problem, "");

    struct script script = script_parse(mend_mail(body_as_typed(step->message.root)));
    const char *signed_to = getenv("LL_SIGNED_TO");
    const char *objection =
        signed_to ? intent_objection(step->list, admin.address.s, signed_to, &script) : NULL;
    if (objection)
        step_refuse(step, txn, objection, "");

    struct slice results = run_script(txn, admin.address.s, &script);
    report_store(txn, step_id(step), &admin, &step->message, with_note(results));
    step_record(step, txn, "ran");
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct transaction *txn = step_transaction(&step);
    if (!step_has(&step, "ran"))
        administer(&step, txn);
    transaction_commit(txn);
    step_exec(&step, report_results(step.list, step_id(&step)));
}
