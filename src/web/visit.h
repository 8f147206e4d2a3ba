/* One request to a list's pages, and the page that is being made for it. */

#ifndef LL_WEB_VISIT_H
#define LL_WEB_VISIT_H

#include <stdint.h>
#include <time.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "catalogue/browse.h"
#include "http/cgi.h"
#include "http/view.h"
#include "list/list.h"
#include "web/login.h"
#include "web/theme.h"

struct visit {
    struct cgi cgi;
    const char *site; /* its directory; or NULL */
    struct list *list;
    struct theme theme;
    struct login login;
    const char *page; /* the path below the list's */
    const char *rest; /* what follows its first slash */
    enum deed deed;   /* that the page is for, if it is guarded */
    bool is_guarded;
    int64_t began; /* as in net.h */

    bool is_behind; /* the catalogue lacks posts */

    struct view view;
    enum http_status status;
};

/* Shows NAME.html. Its heading is the word "heading-NAME", unless the view has one. */
_Noreturn void visit_show(struct visit *visit, const char *name);

/* The same, for a page that has a form. */
_Noreturn void visit_show_form(struct visit *visit, const char *name);

/* A page that has only the messages; and one that says no more than its status does. */
_Noreturn void visit_notice(struct visit *visit, const char *heading);
_Noreturn void visit_fail(struct visit *visit, enum http_status status);

/* A word of the pages, or else a phrase of the mail. */
const char *visit_phrase(const struct visit *visit, const char *key, const char *detail);

/* Puts a message at the top of the page. "what" it is about may be "". */
void visit_say(struct visit *visit, const char *key, const char *detail);
void visit_report(struct visit *visit, const char *what, struct outcome outcome);

/* Sets "when", "day" and "clock". */
void visit_add_time(const struct visit *visit, struct view *view, time_t when);

/* Fields of the form that was sent. */
const char *visit_field(const struct visit *visit, const char *name);
bool visit_does(const struct visit *visit, const char *action);

/* Which part of a long listing the query asks for; and the links to those before and after it. */
struct window visit_window(struct visit *visit, int64_t size);
void visit_add_pager(struct visit *visit, struct window window, bool has_more);

#endif
