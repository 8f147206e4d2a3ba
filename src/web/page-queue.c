/* The queue. */

#include "web/page-queue.h"

#include <stdint.h>
#include <string.h>

#include "actions/actor.h"
#include "actions/moderation.h"
#include "actions/outcome.h"
#include "actions/queue.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "catalogue/browse.h"
#include "http/cgi.h"
#include "http/form.h"
#include "http/view.h"
#include "list/addresses.h"
#include "list/alias.h"
#include "list/list.h"
#include "mail/body.h"
#include "mail/message.h"
#include "store/table.h"
#include "web/gate.h"
#include "web/letter.h"

enum { PAGE = 100, PREVIEW_COLUMNS = 300, PREVIEW_BYTES = 256 << 10, MOST_TEXT = 1 << 20 };

static void add_facts(const struct visit *visit, struct view *view, const struct queued *one)
{
    view_set(view, "id", one->id);
    view_set(view, "sender", *one->author ? one->author : "?");
    view_set(view, "subject", strcmp(one->what, HELD_JOIN) != 0 ? one->subject : "");
    view_flag(view, text_format("is-%s", one->what), true);
    view_flag(view, "is-spam", one->is_spam);
    view_flag(view, "is-stranger", alias_is_stranger(visit->list, slice_of(one->author)));
    visit_add_time(visit, view, one->since);
}

static void add_preview(struct visit *visit, struct view *view, const struct queued *one)
{
    struct slice raw;
    if (!strcmp(one->what, HELD_JOIN) ||
        outcome_failed(queue_get(visit->list, &visit->login.actor, one->id, &raw)))
        return;
    struct message start = message_parse(slice_upto(raw, PREVIEW_BYTES));
    struct slice text = slice_trim(body_text(start.root));
    struct slice preview = utf8_fit(text, PREVIEW_COLUMNS);
    view_set(view, "preview",
             text_format("%s%s", utf8_one_line(preview), preview.len < text.len ? "…" : ""));
}

void queue_page_show(struct visit *visit)
{
    struct window window = visit_window(visit, PAGE);
    const struct queued *all;
    queue_show(visit->list, &visit->login.actor, &all);
    table_open(visit->list->subscribers);
    int64_t count = 0;
    for (size_t mark = pool_mark(); all[count].id; count++, pool_release(mark)) {
        if (count < window.skip || count >= window.skip + window.most)
            continue;
        struct view item = {0};
        add_facts(visit, &item, &all[count]);
        add_preview(visit, &item, &all[count]);
        view_add(&visit->view, "held", &item);
    }
    view_number(&visit->view, "count", count);
    visit_add_pager(visit, window, count > window.skip + window.most);
    visit_show_form(visit, "queue");
}

void queue_page_act(struct visit *visit)
{
    struct list *list = visit->list;
    const struct actor *actor = &visit->login.actor;
    enum decision decision = decision_named(slice_of(visit_field(visit, "do")));
    const struct form *id = form_find(visit->cgi.form, "id");
    if (!visit_does(visit, "strangers") && (!decision || !id->name)) {
        visit_report(visit, "", outcome_error("none-ticked", ""));
        return;
    }
    const char *reason =
        utf8_one_line(utf8_fit(slice_of(visit_field(visit, "reason")), LONGEST_REASON));
    gate_lock(visit);
    if (!decision)
        visit_report(visit, "", moderation_discard_strangers(list, actor));
    for (; decision && id->name; id = form_find(id + 1, "id"))
        visit_report(visit, "",
                     moderation_decide(list, actor, text_string(id->value), decision, reason));
    gate_commit(visit);
}

void held_page_show(struct visit *visit)
{
    struct slice rest = slice_of(visit->rest), raw;
    const char *id = text_string(slice_cut(&rest, '/'));
    const struct queued *one;
    queue_show(visit->list, &visit->login.actor, &one);
    while (one->id && strcmp(one->id, id) != 0)
        one++;
    if (!one->id || outcome_failed(queue_get(visit->list, &visit->login.actor, id, &raw))) {
        visit->status = HTTP_NOT_FOUND;
        visit_report(visit, "", outcome_refused("already-decided", ""));
        visit_notice(visit, "old-link");
    }
    struct message message = message_parse(raw);
    if (rest.len)
        letter_send_attachment(visit, &message, slice_number(rest));

    add_facts(visit, &visit->view, one);
    view_put(&visit->view, "header", slice_upto(message.header, LIMIT_LINE));
    letter_show(visit, &visit->view, &message, list_url(visit->list, text_format("queue/%s", id)),
                MOST_TEXT);
    visit_show_form(visit, "held");
}
