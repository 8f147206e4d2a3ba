/* The table of a list's pages. */

#include "web/routes.h"

#include "actions/actor.h"
#include "base/error.h"
#include "base/limit.h"
#include "base/text.h"
#include "http/cgi.h"
#include "http/form.h"
#include "list/archive.h"
#include "web/gate.h"
#include "web/login.h"
#include "web/page-archive.h"
#include "web/page-confirm.h"
#include "web/page-home.h"
#include "web/page-leave.h"
#include "web/page-log.h"
#include "web/page-me.h"
#include "web/page-member.h"
#include "web/page-members.h"
#include "web/page-queue.h"
#include "web/page-rules.h"
#include "web/page-settings.h"
#include "web/page-signin.h"
#include "web/page-texts.h"
#include "web/page-thread.h"

enum { SMALL_FORM = 64 << 10, LARGE_FORM = 8 << 20 };

enum audience { ANYONE, TICKET_HOLDERS, MEMBERS, READERS, MODERATORS, ADMINS };

static const enum deed deeds[] = {
    [MEMBERS] = DEED_SERVE_ONESELF,
    [READERS] = DEED_READ_ARCHIVE,
    [MODERATORS] = DEED_SEE_HELD,
    [ADMINS] = DEED_ADMINISTER,
};

/*
 * In a pattern, "#" is a digit, "N" a number and "*" a word; what follows the first slash is the
 * visit's "rest". A form is sent to "act". If that returns, the page is shown again.
 */
static const struct route {
    const char *pattern;
    enum audience audience;
    void (*show)(struct visit *visit);
    void (*act)(struct visit *visit);
} routes[] = {
    {"", ANYONE, home_show, home_act},
    {"confirm/*", ANYONE, confirm_show, confirm_act},
    {"leave/*", TICKET_HOLDERS, leave_show, leave_act},
    {"signin", ANYONE, signin_show, signin_act},
    {"signin/*", ANYONE, link_show, link_act},
    {"signout", ANYONE, home_show, signout_act},
    {"me", MEMBERS, me_show, me_act},
    {"archive", READERS, archive_page_show, NULL},
    {"archive/months", READERS, months_show, NULL},
    {"archive/feed.atom", READERS, feed_show, NULL},
    {"archive/####-##", READERS, month_show, NULL},
    {"archive/N", READERS, thread_show, thread_act},
    {"archive/N/N", READERS, attachment_show, NULL},
    {"archive/N.mbox", READERS, mbox_show, NULL},
    {"archive/####-##.mbox", READERS, mbox_show, NULL},
    {"archive/all.mbox", READERS, mbox_show, NULL},
    {"queue", MODERATORS, queue_page_show, queue_page_act},
    {"queue/*", MODERATORS, held_page_show, NULL},
    {"queue/*/N", MODERATORS, held_page_show, NULL},
    {"members", ADMINS, members_show, members_act},
    {"members.csv", ADMINS, members_csv_show, NULL},
    {"member", ADMINS, member_show, member_act},
    {"settings", ADMINS, settings_show, settings_act},
    {"rules", ADMINS, rules_page_show, rules_page_act},
    {"texts", ADMINS, texts_page_show, NULL},
    {"texts/*", ADMINS, text_page_show, text_page_act},
    {"log", ADMINS, log_page_show, log_page_act},
};

static bool matches(const char *pattern, struct slice path)
{
    for (; *pattern; pattern++) {
        size_t len = slice_first(path) == *pattern;
        if (*pattern == '*')
            len = slice_span(path, LETTERS DIGITS "-");
        else if (*pattern == 'N' || *pattern == '#')
            len = slice_span(*pattern == 'N' ? path : slice_upto(path, 1), DIGITS);
        if (!len)
            return false;
        path = slice_from(path, len);
    }
    return !path.len;
}

static void read_form(struct visit *visit, const struct route *route)
{
    enum http_status status = HTTP_BAD_METHOD;
    if (route->act)
        status = cgi_read_form(&visit->cgi, route->audience == ADMINS ? LARGE_FORM : SMALL_FORM);
    if (status != HTTP_OK)
        visit_fail(visit, status);
    /* A mail provider sends its user's click with no cookie. The ticket is secret enough. */
    if (route->audience != TICKET_HOLDERS &&
        !login_accepts_token(visit->list, &visit->login, form_bytes(visit->cgi.form, "token")))
        visit_fail(visit, HTTP_FORBIDDEN);
}

void routes_follow(struct visit *visit)
{
    struct slice path = slice_trim_end(slice_of(visit->page), "/"), rest = path;
    const struct route *route = routes;
    while (!matches(route->pattern, path))
        if (++route == routes + COUNT(routes))
            visit_fail(visit, HTTP_NOT_FOUND);
    slice_cut(&rest, '/');
    visit->rest = text_string(rest);

    if (route->audience == READERS && !archive_has_pages(visit->list))
        visit_fail(visit, HTTP_NOT_FOUND);
    if (route->audience >= MEMBERS)
        gate_require(visit, deeds[route->audience]);
    if (visit->cgi.is_post) {
        read_form(visit, route);
        route->act(visit);
    }
    route->show(visit);
    die(EXIT_TEMPORARY, "%s: no page was made", visit->page);
}
