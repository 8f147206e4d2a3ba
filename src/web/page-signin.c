/* Signing in. */

#include "web/page-signin.h"

#include <stdint.h>

#include "actions/actor.h"
#include "actions/authenticate.h"
#include "actions/outcome.h"
#include "auth/proof.h"
#include "base/address.h"
#include "base/limit.h"
#include "base/otp.h"
#include "base/record.h"
#include "base/text.h"
#include "base/utf8.h"
#include "http/cgi.h"
#include "http/response.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/credential.h"
#include "list/list.h"
#include "list/method.h"
#include "list/quota.h"
#include "list/tally.h"
#include "list/ticket.h"
#include "mail/compose.h"
#include "mail/message.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/transaction.h"
#include "web/gate.h"
#include "web/login.h"

#define PURPOSE "signin"

/* A link lasts as long as this counts, so whoever uses it up has sent the member working ones. */
static const struct quota links = {"web-link", 3, A_DAY};

/* The page to go on to. It is always one of the list's. */
static const char *page_in(const char *text)
{
    struct slice page = slice_of(text);
    bool is_fit = page.len < 100 && slice_all(page, LOWER DIGITS "/-.") &&
                  !slice_find(page, SLICE("..")) && !slice_starts(page, "sign");
    return is_fit ? text : "me";
}

void signin_show(struct visit *visit)
{
    view_set(&visit->view, "then", visit_field(visit, "then"));
    view_set(&visit->view, "address", visit_field(visit, "address"));
    visit_show_form(visit, "signin");
}

static _Noreturn void mail_link(struct visit *visit, const char *address)
{
    struct list *list = visit->list;
    gate_lock(visit);
    struct actor actor = actor_on_web(list, address, 0);
    if (actor.is_subscribed && quota_take(list, links, slice_of(address))) {
        const char *then = page_in(visit_field(visit, "then"));
        const char *ticket = ticket_make(list, PURPOSE, slice_of(actor.address), then);
        notice_queue(list, &(struct notice){.text = "signin",
                                            .to = {actor.address, actor.name},
                                            .page = text_format("signin/%s", ticket)});
        list->txn->who = actor.address;
        tally_log(list, "link to sign in", "link to sign in");
    }
    gate_commit_discreetly(visit);
    visit_say(visit, "said-link", address);
    visit_notice(visit, "mailbox");
}

static void let_in(struct visit *visit, const char *address, const char *method, int level)
{
    struct list *list = visit->list;
    list->txn->who = address;
    list->txn->method = text_format("web %s", method);
    list_log(list, "sign in");
    quota_refill(list, links, slice_of(address));
    transaction_commit(list->txn);
    login_start(list, &visit->login, address, method, level);
}

/* The plugins read mail, so they get the one that would carry this secret. */
static struct message as_mail(struct list *list, const char *address, struct slice secret)
{
    uint64_t otp;
    bool is_otp = otp_parse(secret, &otp) &&
                  credential_data(list->credentials, slice_of(address), "skey").len;
    stralloc mail = {0};
    compose_mailbox_field(&mail, "From", (struct person){address, ""});
    compose_text(
        &mail, "text/plain",
        slice_of(text_format("%s %s\n", is_otp ? "otp" : "password", utf8_one_line(secret))));
    return message_parse(text_keep(&mail));
}

static void try_secret(struct visit *visit, const char *address, struct slice secret)
{
    struct list *list = visit->list;
    struct message mail = as_mail(list, address, slice_upto(secret, 1000));
    struct authentication result;
    do {
        result =
            authenticate_examine(list, (struct claim){&mail, address, .level = LEVEL_COOKIE + 1});
        gate_lock(visit);
    } while (!authenticate_settle(list, &result));

    /* A site's plugin may trust what its MTA vouches for. Here only a secret counts. */
    const struct proof *proof = &result.trial.proof;
    if (proof->method && !proof->needs_confirmation && record_get(proof->answer, "hide")) {
        const char *then = list_url(list, page_in(visit_field(visit, "then")));
        const char *note = record_get(proof->answer, "note");
        let_in(visit, address, proof->method, proof->level);
        if (!note)
            response_redirect(then);
        view_set(&visit->view, "onward", then);
        visit_say(visit, "said-signed-in", phrase_split(list, note));
        visit_notice(visit, "done");
    }
    list->txn->who = address;
    list->txn->method = "web";
    tally_log(list, "refused sign-in", text_format("refused sign-in from %s", visit->cgi.client));
    gate_commit_discreetly(visit);
    visit->status = HTTP_FORBIDDEN;
    visit_report(visit, "", outcome_refused("sign-in-failed", ""));
}

void signin_act(struct visit *visit)
{
    struct person person;
    const char *problem = address_parse(slice_of(visit_field(visit, "address")), &person);
    if (problem) {
        visit->status = HTTP_BAD_REQUEST;
        visit_report(visit, "", outcome_error(problem, ""));
        return;
    }
    gate_admit_stranger(visit);
    struct slice secret = slice_of(visit_field(visit, "secret"));
    if (!secret.len || visit_does(visit, "link"))
        mail_link(visit, person.address);
    try_secret(visit, person.address, secret);
}

static struct ticket find_link(struct visit *visit)
{
    struct ticket ticket;
    if (ticket_read(visit->list, PURPOSE, slice_of(visit->rest), &ticket) &&
        ticket_is_current(visit->list, &ticket, DAY) && !ticket_is_spent(visit->list, &ticket))
        return ticket;
    transaction_cancel(visit->list->txn);
    visit->status = HTTP_NOT_FOUND;
    visit_report(visit, "", outcome_refused("link-gone", ""));
    visit_show_form(visit, "signin");
}

void link_show(struct visit *visit)
{
    view_set(&visit->view, "address", find_link(visit).address);
    view_set(&visit->view, "page", visit->page);
    visit_show_form(visit, "link");
}

void link_act(struct visit *visit)
{
    find_link(visit);
    gate_lock(visit);
    struct ticket ticket = find_link(visit);
    ticket_spend(visit->list, &ticket);
    let_in(visit, ticket.address, "cookie", LEVEL_COOKIE);
    response_redirect(list_url(visit->list, ticket.note));
}

void signout_act(struct visit *visit)
{
    if (visit->login.actor.is_subscribed) {
        gate_lock(visit);
        login_end(visit->list, &visit->login);
        transaction_commit(visit->list->txn);
    }
    response_redirect(list_url(visit->list, ""));
}
