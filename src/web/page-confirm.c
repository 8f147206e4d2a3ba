/* Confirming by a link. */

#include "web/page-confirm.h"

#include <string.h>

#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "base/address.h"
#include "base/record.h"
#include "http/cgi.h"
#include "http/view.h"
#include "list/list.h"
#include "store/table.h"
#include "store/transaction.h"
#include "web/detach.h"
#include "web/gate.h"
#include "web/login.h"
#include "web/question.h"

enum { WAIT_FOR_RESULT_SECONDS = 20 };

/* A question about commands shows them, so it is answered by mail alone. */
static struct held find_question(struct visit *visit)
{
    struct held held;
    struct outcome outcome = confirmation_find(visit->list, visit->rest, &held);
    if (!outcome_failed(outcome) && record_get(held.record, QUESTION))
        return held;
    transaction_cancel(visit->list->txn);
    visit->status = HTTP_NOT_FOUND;
    visit_report(visit, "", outcome_refused("question-gone", ""));
    visit_notice(visit, "old-link");
}

void confirm_show(struct visit *visit)
{
    struct held held = find_question(visit);
    const char *question = record_string(held.record, QUESTION);
    view_set(&visit->view, "question", visit_phrase(visit, question, held.pending.author));
    view_set(&visit->view, "page", visit->page);
    visit_show_form(visit, "confirm");
}

static bool waits_to_join(struct list *list, const char *address)
{
    const struct queued *one;
    for (queue_show(list, &actor_of_the_list, &one); one->id; one++)
        if (!strcmp(one->what, HELD_JOIN) &&
            address_equal(slice_of(one->author), slice_of(address)))
            return true;
    return false;
}

/* Whoever has the link has the mailbox, and may know this. */
static const char *result_of(struct list *list, const char *question, const char *address)
{
    table_close(list->subscribers);
    bool is_member = table_get(list->subscribers, slice_of(address)).len;
    bool is_joining = !strcmp(question, "confirm-join");
    if (is_joining && !is_member)
        return waits_to_join(list, address) ? "said-waits" : "said-confirmed";
    if (is_joining)
        return "said-joined";
    if (is_member)
        return "said-confirmed";
    return strcmp(question, "confirm-address") != 0 ? "said-left" : "said-address";
}

void confirm_act(struct visit *visit)
{
    struct list *list = visit->list;
    find_question(visit);
    gate_lock(visit);
    struct held held = find_question(visit);
    const char *author = list->txn->who = held.pending.author;
    confirmation_accept(list, held.token, ASSENT_OK);
    question_answered(list, author);
    transaction_commit(list->txn);

    if (!detach_run(list, confirmation_resume, held.token, WAIT_FOR_RESULT_SECONDS))
        visit_fail(visit, HTTP_BUSY);
    visit_say(visit, result_of(list, record_string(held.record, QUESTION), author), "");
    login_review(list, &visit->login);
    visit_notice(visit, "done");
}
