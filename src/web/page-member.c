/* One member. */

#include "web/page-member.h"

#include "actions/enrol.h"
#include "actions/erasure.h"
#include "actions/member.h"
#include "actions/options.h"
#include "actions/outcome.h"
#include "base/address.h"
#include "base/text.h"
#include "http/cgi.h"
#include "http/form.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/credential.h"
#include "list/list.h"
#include "list/method.h"
#include "list/subscriber.h"
#include "mail/encoding.h"
#include "notice/texts.h"
#include "store/table.h"
#include "web/choices.h"
#include "web/gate.h"
#include "web/page-members.h"

void member_show(struct visit *visit)
{
    struct list *list = visit->list;
    const char *address = form_get(visit->cgi.query, "address");
    struct subscriber member;
    if (!subscriber_find(list->subscribers, slice_of(address), &member)) {
        visit->status = HTTP_NOT_FOUND;
        visit_report(visit, address, outcome_error("not-subscribed", ""));
        members_show(visit);
    }
    choices_show(visit, &member);
    for (const char **method = credential_methods(list->credentials, member.address); *method;
         method++) {
        struct view item = {0};
        view_set(&item, "method",
                 method_standard_level(*method) > 0
                     ? phrase(list, text_format("method-%s", *method), "")
                     : *method);
        view_add(&visit->view, "methods", &item);
    }
    view_put(&visit->view, "heading", member.address);
    const char *page = text_format("member?address=%s", percent_encode(member.address));
    view_set(&visit->view, "self", list_url(list, page));
    visit_show_form(visit, "member");
}

static struct outcome change(struct visit *visit, struct batch *batch, const char *address)
{
    struct options options = {0};
    const char *name = NULL, *problem = NULL;
    if (visit_does(visit, "save")) {
        for (const char **option = choices_changed(visit); *option && !problem; option++)
            problem = options_add(SUBCHANGE, slice_of(*option), &options);
        name = choices_new_name(visit);
        options.noname = name && !*name;
        if (!name && !options.set && !options.clear)
            return outcome_unchanged("said-unchanged");
        if (name && *name && !problem)
            problem = address_check_name(slice_of(name));
    } else {
        const char *option =
            text_format("%s=%s", visit_field(visit, "do"), visit_field(visit, "value"));
        problem = options_add(SUBCHANGE, slice_of(option), &options) ? "address-missing" : NULL;
    }
    if (problem)
        return outcome_error(problem, "");
    return member_apply(batch, SUBCHANGE, options, (struct person){address, text_or_empty(name)});
}

void member_act(struct visit *visit)
{
    struct list *list = visit->list;
    const char *address = form_get(visit->cgi.query, "address");
    if (!address_is_valid(slice_of(address)))
        return;
    struct batch batch = {list, .actor = &visit->login.actor};
    struct outcome outcome;
    gate_lock(visit);
    if (visit_does(visit, "credential"))
        outcome =
            enrol_issue(list, batch.actor, &batch.stock, address, visit_field(visit, "value"));
    else if (visit_does(visit, "forget"))
        outcome = form_has(visit->cgi.form, "sure") ? erasure_order(&batch, address)
                                                    : outcome_error("tick-first", "");
    else if (visit_does(visit, "unsubscribe"))
        outcome =
            member_apply(&batch, UNSUBSCRIBE, (struct options){0}, (struct person){address, ""});
    else
        outcome = change(visit, &batch, address);
    member_finish(&batch);
    visit_report(visit, "", outcome);
    gate_commit(visit);
    if (!outcome_failed(outcome) && !table_get(list->subscribers, slice_of(address)).len)
        members_show(visit);
}
