/* Rights, the lock and the limits on strangers. */

#include "web/gate.h"

#include <string.h>

#include "actions/erasure.h"
#include "actions/mailing.h"
#include "actions/moderation.h"
#include "actions/outcome.h"
#include "base/net.h"
#include "base/text.h"
#include "base/token.h"
#include "http/cgi.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/history.h"
#include "list/list.h"
#include "list/method.h"
#include "list/open.h"
#include "list/quota.h"
#include "store/store.h"
#include "store/transaction.h"
#include "web/detach.h"
#include "web/login.h"
#include "web/theme.h"

enum { WAIT_FOR_MAIL_SECONDS = 3, DISCREET_MILLISECONDS = 400 };

/* The strongest proof that can be typed into a form. */
static bool is_beyond_the_web(const struct list *list, const char *parameter)
{
    return config_number(list, parameter) > method_standard_level("skey");
}

static struct outcome why_not(const struct visit *visit, enum deed deed)
{
    const struct list *list = visit->list;
    const struct actor *actor = &visit->login.actor;
    bool is_queue = deed == DEED_SEE_HELD;
    bool is_for_office = is_queue || deed == DEED_ADMINISTER ||
                         (deed == DEED_READ_ARCHIVE && config_is(list, "archive.access", "admins"));
    if (is_for_office && is_beyond_the_web(list, is_queue ? "moderate.minlevel" : "admin.minlevel"))
        return outcome_refused("use-mail", list_address(list, is_queue ? "moderate" : "admin"));
    if (!actor->is_subscribed)
        return outcome_refused(is_for_office ? "sign-in-for-office" : "sign-in-first", "");
    if (!(actor->flags & (is_queue ? FLAGS_OF_OFFICE : FLAG_ADMIN)))
        return outcome_refused(is_queue ? "not-moderator" : "not-admin", actor->address);
    return outcome_refused("sign-in-stronger", "");
}

static bool may(const struct visit *visit, enum deed deed)
{
    const struct actor *actor = &visit->login.actor;
    return !outcome_failed(actor_may(visit->list, actor, deed, actor->address));
}

void gate_require(struct visit *visit, enum deed deed)
{
    visit->deed = deed;
    visit->is_guarded = true;
    if (may(visit, deed))
        return;
    transaction_cancel(visit->list->txn);
    struct outcome why = why_not(visit, deed);
    visit->status = HTTP_FORBIDDEN;
    if (!slice_starts(slice_of(why.phrase), "sign-in-")) {
        visit_report(visit, "", why);
        visit_notice(visit, "403");
    }
    view_set(&visit->view, "reason", visit_phrase(visit, why.phrase, ""));
    view_set(&visit->view, "then", strcmp(visit->page, "member") != 0 ? visit->page : "members");
    visit_show_form(visit, "signin");
}

void gate_lock(struct visit *visit)
{
    struct list *list = visit->list;
    transaction_reset(list->txn); /* no table stays open while we wait */
    if (!store_lock(list->store, GATE_PATIENCE_SECONDS))
        visit_fail(visit, HTTP_BUSY);
    list->cause = token_random();
    list_begin(list, "", "web");
    login_review(list, &visit->login);
    if (visit->is_guarded) {
        gate_require(visit, visit->deed);
        list->txn->who = visit->login.actor.address;
        list->txn->method = text_format("web %s", visit->login.method);
    }
}

static bool follow_up(struct list *list, const char *about)
{
    (void)about;
    erasure_finish(list);
    moderation_resume(list);
    return !mailing_send(list, SCOPE_OWN).has_failed;
}

void gate_commit(struct visit *visit)
{
    struct list *list = visit->list;
    if (visit->is_guarded && visit->deed == DEED_ADMINISTER)
        view_set(&visit->view, "change", history_pending_id(list));
    transaction_commit(list->txn);
    detach_run(list, follow_up, NULL, WAIT_FOR_MAIL_SECONDS);

    config_load(list);
    visit->theme = theme_open(visit->site, list->dir, config_get(list, "list.language"));
    login_review(list, &visit->login);
    if (visit->is_guarded && !may(visit, visit->deed)) {
        view_set(&visit->view, "change", "");
        visit_notice(visit, "done");
    }
}

static struct quota tries_of(const struct visit *visit)
{
    return (struct quota){text_format("web-client %s", visit->cgi.client), 60, AN_HOUR};
}

void gate_admit_stranger(struct visit *visit)
{
    if (!quota_left(visit->list, tries_of(visit), SLICE("")))
        visit_fail(visit, HTTP_TOO_MANY);
}

void gate_commit_discreetly(struct visit *visit)
{
    quota_use(visit->list, tries_of(visit), SLICE(""));
    transaction_commit(visit->list->txn);
    detach_run(visit->list, follow_up, NULL, 0);
    net_sleep(visit->began + DISCREET_MILLISECONDS);
}
