/* ll-admin: run an authenticated administrator's commands, then hand the results on. */

#include <stdlib.h>

#include "actions/actor.h"
#include "base/address.h"
#include "base/program.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/intent.h"
#include "command/run.h"
#include "command/script.h"
#include "list/list.h"
#include "mail/body.h"
#include "notice/layout.h"
#include "notice/report.h"
#include "steps/step.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-admin",
    .usage = "DIR PROG...",
    .help = "Runs the commands in a message from ll-auth as one transaction, then runs PROG,\n"
            "usually ll-reply, with the results on its standard input.\n",
    .least = 2,
    .most = ANY_NUMBER,
};

/* What the method has to say, such as the number of the next one-time password, comes last. */
static struct slice with_note(struct slice results, const char *note)
{
    if (!note)
        return results;
    stralloc all = {0};
    text_add_line(&all, results);
    layout_comment(&all, slice_of(note));
    return text_keep(&all);
}

static void administer(struct step *step, const struct script *script)
{
    struct list *list = step->list;
    struct actor admin = step_user(step);
    step_require(step, actor_may(list, &admin, DEED_ADMINISTER, NULL));
    if (step->message.problem)
        step_refuse(step, step->message.problem, "");
    const char *signed_to = step->delivery.signed_to;
    const char *objection =
        signed_to ? intent_objection(list, admin.address, signed_to, script) : NULL;
    if (objection)
        step_refuse(step, objection, "");

    struct slice results = with_note(run_script(list, &admin, script), step->delivery.note);
    report_store(list, step_id(step), (struct person){admin.address, admin.name}, &step->message,
                 results);
    step_record(step, "ran");
    step_mark_done(step);
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    struct slice text = step.message.problem ? SLICE("") : body_as_typed(step.message.root);
    struct script script = script_parse(lines_from_mail(text));
    step.retry = "admin";

    step_lock(&step);
    if (!step_has(&step, "ran"))
        administer(&step, &script);
    step.delivery.results = "1";
    step_exec(&step, report_results(step.list, step_id(&step)));
}
