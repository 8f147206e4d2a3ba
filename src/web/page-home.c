/* The list's page. */

#include "web/page-home.h"

#include "actions/actor.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "base/address.h"
#include "base/text.h"
#include "http/cgi.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/archive.h"
#include "list/config.h"
#include "list/list.h"
#include "list/quota.h"
#include "list/rules.h"
#include "list/tally.h"
#include "store/transaction.h"
#include "web/gate.h"
#include "web/question.h"

/* A share of what mail may ask, so that the form cannot use that up. */
static const struct quota joins = {"web-joins", 100, AN_HOUR};

static const char *policy_in_words(const struct visit *visit, const char *what, const char *name)
{
    return visit_phrase(visit, text_format("%s-%s", what, config_get(visit->list, name)), "");
}

void home_show(struct visit *visit)
{
    struct list *list = visit->list;
    struct view *view = &visit->view;
    view_set(view, "heading", config_title(list));
    view_set(view, "description", config_get(list, "local.description"));
    view_flag(view, text_format("join-%s", config_get(list, "subscribe.policy")), true);
    view_set(view, "posting", policy_in_words(visit, "posting", "post.policy"));
    if (archive_has_pages(list))
        view_set(view, "reading", policy_in_words(visit, "reading", "archive.access"));
    view_set(view, "subscribe-mailto", list_mailto(list, "subscribe"));
    view_set(view, "unsubscribe-mailto", list_mailto(list, "unsubscribe"));
    view_flag(view, "is-home", true);
    view_flag(view, "is-for-robots", true);
    visit_show_form(visit, "home");
}

/* The answer must not depend on who is subscribed or banned, so only these are refused aloud. */
static struct outcome read_request(struct visit *visit, bool is_joining, struct person *person)
{
    const char *name = visit_field(visit, "name");
    const char *problem = address_parse(slice_of(visit_field(visit, "address")), person);
    if (*name)
        person->name = name;
    if (!problem)
        problem = address_check_own_name(slice_of(person->name));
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
    if (!question_take(list, is_joining ? QUESTION_TO_JOIN : QUESTION_TO_LEAVE, person.address))
        tally_log(list, "not asked again today", "not asked again today");
    else if (ruling.course == COURSE_CONFIRM || ruling.course == COURSE_PROCEED)
        question_ask(list, &actor, is_joining ? SUBSCRIBE : UNSUBSCRIBE, person.name);
    else
        tally_log(list, "refused on the web", text_format("refused (%s)", ruling.why.phrase));
    gate_commit_discreetly(visit);
    visit_say(visit, is_joining ? "said-join" : "said-leave", person.address);
    visit_notice(visit, "mailbox");
}
