/* What all pages have. */

#include "web/visit.h"

#include "base/text.h"
#include "base/utf8.h"
#include "http/form.h"
#include "http/response.h"
#include "list/addresses.h"
#include "list/archive.h"
#include "list/config.h"
#include "list/flags.h"
#include "mail/encoding.h"
#include "notice/texts.h"

const char *visit_phrase(const struct visit *visit, const char *key, const char *detail)
{
    const char *word = theme_word(&visit->theme, key);
    if (!visit->list)
        return text_or_empty(word);
    if (!word)
        return phrase(visit->list, key, detail);
    return texts_fill(visit->list, slice_of(word), (struct blank[]){{"detail", detail}, {0}});
}

void visit_report(struct visit *visit, const char *what, struct outcome outcome)
{
    const char *usual = outcome.status == STATUS_DONE ? "said-done" : "already-so";
    struct view message = {0};
    view_put(&message, "what", utf8_fit(slice_of(what), 200));
    view_set(&message, "text",
             visit_phrase(visit, outcome.phrase ? outcome.phrase : usual, outcome.detail));
    view_flag(&message, "is-bad", outcome_failed(outcome));
    view_add(&visit->view, "messages", &message);
    if (outcome.status == STATUS_REFUSED && visit->is_guarded && visit->list->store->locked)
        list_log(visit->list, "refused %s (%s)", *what ? what : visit->page, outcome.phrase);
}

void visit_say(struct visit *visit, const char *key, const char *detail)
{
    visit_report(visit, "", outcome_done(key, detail));
}

void visit_add_time(const struct visit *visit, struct view *view, time_t when)
{
    view_set(view, "when", text_time("%Y-%m-%dT%H:%M:%SZ", when));
    view_set(view, "day", theme_date(&visit->theme, when));
    view_set(view, "clock", text_time("%H:%M UTC", when));
}

const char *visit_field(const struct visit *visit, const char *name)
{
    return form_get(visit->cgi.form, name);
}

bool visit_does(const struct visit *visit, const char *action)
{
    return form_is(visit->cgi.form, "do", action);
}

struct window visit_window(struct visit *visit, int64_t size)
{
    enum { LAST_PAGE = 100000 };
    const char *page = form_get(visit->cgi.query, "page");
    int64_t number = *page ? slice_number(slice_of(page)) : 1;
    if (number < 1 || number > LAST_PAGE)
        visit_fail(visit, HTTP_NOT_FOUND);
    return (struct window){(number - 1) * size, size};
}

static const char *link_to_page(const struct visit *visit, int64_t number)
{
    const char *query = percent_encode(slice_of(form_get(visit->cgi.query, "q")));
    return text_format("%s?%s%s%spage=%lld", visit->list ? list_url(visit->list, visit->page) : "",
                       *query ? "q=" : "", query, *query ? "&" : "", (long long)number);
}

void visit_add_pager(struct visit *visit, struct window window, bool has_more)
{
    int64_t number = window.skip / window.most + 1;
    view_set(&visit->view, "previous", number > 1 ? link_to_page(visit, number - 1) : "");
    view_set(&visit->view, "next", has_more ? link_to_page(visit, number + 1) : "");
    view_flag(&visit->view, "has-pages", number > 1 || has_more);
}

static void add_list(struct visit *visit, struct view *view)
{
    struct list *list = visit->list;
    const struct actor *actor = &visit->login.actor;
    struct slice page = slice_of(visit->page);
    view_set(view, "root", list_url(list, ""));
    view_set(view, "title", config_title(list));
    view_set(view, "list-address", list_address(list, ""));
    view_set(view, "list-mailto", list_mailto(list, ""));
    view_set(view, "owner-mailto", list_mailto(list, "owner"));
    view_flag(view, text_format("at-%s", text_string(slice_cut(&page, '/'))), true);
    view_flag(view, "has-archive",
              archive_has_pages(list) &&
                  (!config_is(list, "archive.access", "admins") || actor->flags & FLAG_ADMIN));
    view_set(view, "user", actor->address);
    view_flag(view, "is-moderator", actor->flags & FLAGS_OF_OFFICE);
    view_flag(view, "is-admin", actor->flags & FLAG_ADMIN);
    if (actor->is_subscribed)
        view_set(view, "token", login_form_token(list, &visit->login));
}

void visit_show(struct visit *visit, const char *name)
{
    struct view whole = {0};
    view_set(&whole, "language", visit->theme.language);
    view_set(&whole, "heading", theme_word(&visit->theme, text_format("heading-%s", name)));
    if (visit->list)
        add_list(visit, &whole);
    text_add(&whole.entries, text_keep(&visit->view.entries));
    struct slice html = theme_fill(&visit->theme, text_format("%s.html", name), &whole);
    stralloc_free(&whole.entries);
    response_page(visit->status, html);
}

void visit_show_form(struct visit *visit, const char *name)
{
    view_set(&visit->view, "token", login_form_token(visit->list, &visit->login));
    visit_show(visit, name);
}

void visit_notice(struct visit *visit, const char *heading)
{
    view_set(&visit->view, "heading",
             theme_word(&visit->theme, text_format("heading-%s", heading)));
    visit_show(visit, "notice");
}

void visit_fail(struct visit *visit, enum http_status status)
{
    const char *code = text_format("%d", status);
    stralloc_free(&visit->view.entries);
    visit->status = status;
    visit_report(visit, "", outcome_error(text_format("status-%s", code), ""));
    visit_notice(visit, theme_word(&visit->theme, text_format("heading-%s", code)) ? code : "400");
}
