/* One click. */

#include "web/page-leave.h"

#include <string.h>

#include "actions/actor.h"
#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "base/address.h"
#include "http/cgi.h"
#include "http/view.h"
#include "list/list.h"
#include "list/ticket.h"
#include "store/transaction.h"
#include "web/gate.h"
#include "web/question.h"

/* Posts are forwarded with their links, so these pages show no address. */
static struct ticket find_ticket(struct visit *visit)
{
    struct ticket ticket;
    if (!ticket_read(visit->list, TICKET_TO_LEAVE, slice_of(visit->rest), &ticket))
        visit_fail(visit, HTTP_NOT_FOUND);
    return ticket;
}

void leave_show(struct visit *visit)
{
    find_ticket(visit);
    view_set(&visit->view, "page", visit->page);
    visit_show(visit, "leave");
}

static void require_current(struct visit *visit, const struct ticket *ticket)
{
    if (ticket_is_current(visit->list, ticket, 0))
        return;
    transaction_cancel(visit->list->txn);
    visit_say(visit, "said-left-before", "");
    visit_notice(visit, "old-link");
}

void leave_act(struct visit *visit)
{
    struct list *list = visit->list;
    struct ticket ticket = find_ticket(visit);
    if (strcmp(visit_field(visit, "List-Unsubscribe"), "One-Click") != 0)
        visit_fail(visit, HTTP_BAD_REQUEST);
    require_current(visit, &ticket);
    gate_lock(visit);
    require_current(visit, &ticket);

    struct actor actor = actor_on_web(list, ticket.address, 0);
    actor.has_ticket = true;
    list->txn->who = actor.address;
    list->txn->method = "link";
    struct ruling ruling = request_judge_leave(list, &actor);
    struct outcome outcome = ruling.why;
    if (ruling.course == COURSE_CONFIRM) {
        if (question_take(list, QUESTION_TO_RESIGN, actor.address))
            question_ask(list, &actor, UNSUBSCRIBE, "");
        outcome = outcome_done("said-resign", "");
    } else if (ruling.course == COURSE_PROCEED) {
        struct batch batch = {list, &actor, .is_own_wish = true};
        outcome = member_apply(&batch, UNSUBSCRIBE, (struct options){0},
                               (struct person){actor.address, ""});
        member_finish(&batch);
        outcome.phrase = outcome_failed(outcome) ? outcome.phrase : "said-left";
    }
    visit_report(visit, "", outcome);
    gate_commit(visit);
    visit_notice(visit, ruling.course == COURSE_PROCEED ? "done" : "still-subscribed");
}
