/* Texts. */

#include "web/page-texts.h"

#include "actions/outcome.h"
#include "actions/wording.h"
#include "base/text.h"
#include "base/token.h"
#include "http/cgi.h"
#include "http/form.h"
#include "http/view.h"
#include "list/state.h"
#include "notice/texts.h"
#include "web/gate.h"

void texts_page_show(struct visit *visit)
{
    for (const char **name = wording_names(); *name; name++) {
        struct slice text = texts_get(visit->list, *name);
        struct view item = {0};
        view_set(&item, "name", *name);
        view_flag(&item, "is-own", !slice_equal(text, texts_installed(visit->list, *name)));
        if (slice_skip(&text, "Subject:"))
            view_put(&item, "subject", slice_cut(&text, '\n'));
        view_add(&visit->view, "texts", &item);
    }
    visit_show(visit, "texts");
}

static struct slice text_now(struct visit *visit)
{
    struct slice text;
    if (outcome_failed(wording_get(visit->list, &visit->login.actor, visit->rest, &text)))
        visit_fail(visit, HTTP_NOT_FOUND);
    return text;
}

static const char *tag_of(struct visit *visit, struct slice text)
{
    return token_keyed(state_key(visit->list), "text", text);
}

void text_page_show(struct visit *visit)
{
    struct slice text = text_now(visit);
    view_set(&visit->view, "heading", visit->rest);
    view_set(&visit->view, "tag", tag_of(visit, text));
    view_put(&visit->view, "content",
             visit->status == HTTP_OK ? text : form_bytes(visit->cgi.form, "content"));
    visit_show_form(visit, "text");
}

void text_page_act(struct visit *visit)
{
    struct slice text =
        slice_trim_end(text_unix_lines(form_bytes(visit->cgi.form, "content")), "\n");
    text = visit_does(visit, "restore") || !text.len
               ? SLICE("")
               : slice_of(text_format("%.*s\n", SLICE_ARG(text)));
    gate_lock(visit);
    struct outcome outcome = form_is(visit->cgi.form, "tag", tag_of(visit, text_now(visit)))
                                 ? wording_set(visit->list, &visit->login.actor, visit->rest, text)
                                 : outcome_refused("text-changed-since", "");
    if (outcome_failed(outcome))
        visit->status = HTTP_BAD_REQUEST;
    visit_report(visit, "", outcome);
    gate_commit(visit);
}
