/* ll-admin: run an authenticated administrator's commands, then hand the results on. */

#include <stdlib.h>

#include "actions/actor.h"
#include "actions/enrol.h"
#include "actions/erasure.h"
#include "actions/moderation.h"
#include "actions/outcome.h"
#include "base/error.h"
#include "base/program.h"
#include "base/slice.h"
#include "command/intent.h"
#include "command/run.h"
#include "command/script.h"
#include "command/untouched.h"
#include "list/history.h"
#include "list/list.h"
#include "mail/body.h"
#include "notice/report.h"
#include "steps/step.h"
#include "store/transaction.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-admin",
    .usage = "DIR PROG...",
    .help = "Runs the commands in a message from ll-auth as one transaction, then runs PROG,\n"
            "usually ll-reply, with the results on its standard input.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

/* Returns whether held mail has been approved. */
static bool administer(struct step *step, const struct script *script, struct stock stock)
{
    struct list *list = step->list;
    struct actor admin = step_user(step);
    step_require(step, actor_may(list, &admin, DEED_ADMINISTER, NULL));
    if (step->message.problem)
        step_refuse(step, step->message.problem, "");
    struct signing signing = {admin.address, step->delivery.signed_to, .extension = "admin"};
    if (signing.to)
        step_require(step, intent_check(list, signing, script));

    struct results results = run_script(list, &admin, script, stock);
    struct report report = {{admin.address, admin.name},
                            "admin",
                            step->subject,
                            step->message_id,
                            results.lines,
                            step->delivery.note,
                            history_pending_id(list)};
    report_store(list, step_id(step), report);
    step_record(step, "ran");
    if (!results.has_approved) /* else a second delivery must get this far, to go on with that */
        step_mark_done(step);
    return results.has_approved;
}

static struct stock prepare(struct step *step, const struct script *script)
{
    struct actor admin = step_user(step);
    if (step_has(step, "ran") ||
        outcome_failed(actor_may(step->list, &admin, DEED_ADMINISTER, NULL)))
        return (struct stock){0};
    return run_prepare(step->list, script);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct slice text = step.message.problem ? SLICE("") : body_as_typed(step.message.root);
    struct lines lines = lines_from_mail(text);
    struct script script =
        script_parse(untouched_restore(step.list, step_user(&step).address, lines));
    struct stock stock = prepare(&step, &script);
    step.retry = "admin";

    step_lock(&step);
    bool may_have_approved = step_has(&step, "ran") || administer(&step, &script, stock);
    transaction_commit(step.list->txn);
    erasure_finish(step.list);
    if (may_have_approved && !moderation_resume(step.list))
        return EXIT_TEMPORARY;
    step.delivery.results = "1";
    step_exec(&step, report_results(step.list, step_id(&step)));
}
