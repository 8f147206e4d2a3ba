/* actor DIR nobody|member|admin: tries each action as that actor, and prints those that were
 * allowed. */

#include "actions/enrol.h"
#include "actions/member.h"
#include "actions/moderation.h"
#include "actions/query.h"
#include "actions/setting.h"
#include "base/output.h"
#include "base/program.h"
#include "list/flags.h"
#include "list/open.h"

static void report(const char *name, struct outcome outcome)
{
    if (!outcome_failed(outcome) || !strcmp(outcome.phrase, "already-decided"))
        output_print("%s\n", name);
}

int main(int argc, char **argv)
{
    static const struct program program = {.name = "actor", .least = 2, .most = 2};
    const char **operand = program_begin(&program, argc, argv).operands;
    struct list *list = list_open(operand[0]);
    list_begin(list, "", "");
    struct actor actor = {0};
    if (!strcmp(operand[1], "member"))
        actor = actor_by_mail(list, "bob@example.org", 9);
    if (!strcmp(operand[1], "admin"))
        actor = actor_by_mail(list, "ada@example.org", 9);

    struct batch batch = {list, .actor = &actor};
    struct person bob = {"bob@example.org", ""};
    struct person cy = {"cy@example.org", ""};
    struct slice log;
    report("post", actor_may(list, &actor, DEED_POST, NULL));
    report("log", query_log(list, &actor, 1, 100, &log));
    report("set", setting_assign(list, &actor, "list.name", SLICE("x")));
    report("transport", setting_assign(list, &actor, "mail.transport", SLICE("qmail")));
    report("decide", moderation_decide(list, &actor, "x", DECISION_DISCARD, ""));
    report("enrol", enrol_grant(list, &actor, bob.address, "sender", SLICE("data \n")));
    report("appoint", member_apply(&batch, SUBCHANGE, (struct options){.set = FLAG_ADMIN}, bob));
    report("add", member_apply(&batch, SUBSCRIBE, (struct options){0}, cy));
    batch.is_own_wish = !strcmp(operand[1], "member");
    report("remove-bob", member_apply(&batch, UNSUBSCRIBE, (struct options){0}, bob));
    transaction_cancel(list->txn);
    program_exit(0);
}
