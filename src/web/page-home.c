/* Joining and leaving. */

#include "web/page-home.h"

#include <string.h>

#include "actions/actor.h"
#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "actions/request.h"
#include "base/address.h"
#include "base/record.h"
#include "base/text.h"
#include "http/cgi.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/archive.h"
#include "list/config.h"
#include "list/list.h"
#include "list/quota.h"
#include "list/rules.h"
#include "list/state.h"
#include "list/tally.h"
#include "list/ticket.h"
#include "notice/notice.h"
#include "store/table.h"
#include "store/transaction.h"
#include "web/detach.h"
#include "web/gate.h"
#include "web/login.h"

/* Questions to one address. Only who has a member's link can use up the last. */
static const struct quota to_join = {"web-join", 2, A_DAY}, to_leave = {"web-leave", 2, A_DAY},
                          to_resign = {"web-resign", 2, A_DAY};

/* A share of what mail may ask, so that the form cannot use that up. */
static const struct quota joins = {"web-joins", 100, AN_HOUR};

enum { WAIT_FOR_RESULT_SECONDS = 20 };

void home_show(struct visit *visit)
{
    struct list *list = visit->list;
    struct view *view = &visit->view;
    view_set(view, "heading", config_title(list));
    view_set(view, "description", config_get(list, "local.description"));
    view_flag(view, text_format("join-%s", config_get(list, "subscribe.policy")), true);
    view_set(view, "posting",
             visit_phrase(visit, text_format("posting-%s", config_get(list, "post.policy")), ""));
    if (archive_has_pages(list))
        view_set(
            view, "reading",
            visit_phrase(visit, text_format("reading-%s", config_get(list, "archive.access")), ""));
    view_set(view, "subscribe-address", list_address(list, "subscribe"));
    view_set(view, "subscribe-mailto", list_mailto(list, "subscribe"));
    view_set(view, "unsubscribe-address", list_address(list, "unsubscribe"));
    view_set(view, "unsubscribe-mailto", list_mailto(list, "unsubscribe"));
    view_flag(view, "is-home", true);
    view_flag(view, "is-for-robots", true);
    visit_show_form(visit, "home");
}

/* Gmail and others deliver all these spellings to one person. */
static struct slice mailbox_of(const char *address)
{
    struct slice plain = slice_of(address_untagged(slice_of(address)));
    struct slice local = text_replace(address_local(plain), SLICE("."), SLICE(""));
    return slice_of(text_format("%.*s@%.*s", SLICE_ARG(local), SLICE_ARG(address_domain(plain))));
}

static void ask(struct visit *visit, const struct actor *actor, enum operation operation,
                const char *name)
{
    bool is_joining = operation == SUBSCRIBE;

    struct errand errand = {{actor->address, name},
                            operation_name(operation),
                            .step = is_joining ? "ll-join" : "ll-leave"};
    struct notice question = request_question(actor, operation, &errand.fields);
    struct pending pending = request_pending(visit->list, errand);
    struct outcome outcome = confirmation_ask(
        visit->list, is_joining ? ASKING_TO_JOIN : ASKING_TO_LEAVE, actor, &pending, question);
    const char *kind = outcome.status == STATUS_DONE ? "asked to confirm" : outcome.phrase;
    tally_log(visit->list, kind, text_format("%s: %s", kind, operation_name(operation)));
}

/* The answer must not depend on who is subscribed or banned, so only these are refused aloud. */
static struct outcome read_request(struct visit *visit, bool is_joining, struct person *person)
{
    const char *name = visit_field(visit, "name");
    const char *problem = address_parse(slice_of(visit_field(visit, "address")), person);
    if (!problem && *name) {
        person->name = name;
        problem = address_check_name(slice_of(name));
    }
    if (!problem && strchr(person->name, '@'))
        problem = "name-with-address";
    if (problem)
        return outcome_error(problem, "");
    if (list_owns(visit->list, slice_of(person->address)))
        return outcome_refused("own-address", "");
    if (is_joining && config_is(visit->list, "subscribe.policy", "closed"))
        return outcome_refused("join-closed", "");
    return OUTCOME_DONE;
}

void home_act(struct visit *visit)
{
    struct list *list = visit->list;
    bool is_joining = !visit_does(visit, "leave");
    struct person person;
    struct outcome outcome = read_request(visit, is_joining, &person);
    if (outcome_failed(outcome)) {
        visit_report(visit, "", outcome);
        visit->status = HTTP_BAD_REQUEST;
        view_set(&visit->view, is_joining ? "address" : "leaver", visit_field(visit, "address"));
        view_set(&visit->view, "name", visit_field(visit, "name"));
        return;
    }
    gate_admit_stranger(visit);
    struct rule_verdict rules = rules_for_address(list, person.address);

    gate_lock(visit);
    list->txn->who = person.address;
    if (is_joining && !quota_take(list, joins, SLICE(""))) {
        transaction_cancel(list->txn);
        visit->status = HTTP_TOO_MANY;
        visit_report(visit, "", outcome_refused("join-by-mail", ""));
        return;
    }
    /* Whatever unsubscribe.confirm says: a form is even easier to forge than a sender. */
    struct actor actor = actor_on_web(list, person.address, 0);
    struct ruling ruling = is_joining ? request_judge_join(list, &actor, rules, false)
                                      : request_judge_leave(list, &actor);
    bool may_ask = is_joining ? quota_take(list, to_join, mailbox_of(person.address))
                              : quota_take(list, to_leave, slice_of(person.address));
    if (!may_ask)
        tally_log(list, "not asked again today", "not asked again today");
    else if (ruling.course == COURSE_CONFIRM || ruling.course == COURSE_PROCEED)
        ask(visit, &actor, is_joining ? SUBSCRIBE : UNSUBSCRIBE, person.name);
    else
        tally_log(list, "refused on the web", text_format("refused (%s)", ruling.why.phrase));
    gate_commit_discreetly(visit);
    visit_say(visit, is_joining ? "said-join" : "said-leave", person.address);
    visit_notice(visit, "mailbox");
}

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

static bool resume(struct list *list, const char *token)
{
    return hold_resume(list, STATE_COOKIES, token) && hold_resume(list, STATE_REQUESTS, token);
}

static bool waits_to_join(struct list *list, const char *address)
{
    const struct queued *one;
    for (queue_show(list, &(struct actor){.channel = CHANNEL_SHELL}, &one); one->id; one++)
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
    if (!strcmp(question, "confirm-join"))
        return is_member                      ? "said-joined"
               : waits_to_join(list, address) ? "said-waits"
                                              : "said-confirmed";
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
    if (*author) {
        quota_refill(list, to_join, mailbox_of(author));
        quota_refill(list, to_leave, slice_of(author));
    }
    transaction_commit(list->txn);

    if (!detach_run(list, resume, held.token, WAIT_FOR_RESULT_SECONDS))
        visit_fail(visit, HTTP_BUSY);
    visit_say(visit, result_of(list, record_string(held.record, QUESTION), author), "");
    login_review(list, &visit->login);
    visit_notice(visit, "done");
}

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
        if (quota_take(list, to_resign, slice_of(actor.address)))
            ask(visit, &actor, UNSUBSCRIBE, "");
        outcome = (struct outcome){STATUS_DONE, "said-resign", ""};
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
