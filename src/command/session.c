/* Reporting a command's outcome. */

#include "command/session.h"

#include "base/utf8.h"
#include "notice/layout.h"
#include "notice/texts.h"

const char *session_shorten(struct slice text)
{
    struct slice start = utf8_fit(text, 400);
    return text_format("%s%s", utf8_one_line(start), start.len < text.len ? "..." : "");
}

const char *session_describe(const struct item *item)
{
    if (item->kind == ITEM_FAULT)
        return session_shorten(item->name);
    if (item->kind == ITEM_ASSIGNMENT)
        return text_format("setconfig %s = %s", session_shorten(item->name),
                           session_shorten(item->arguments));
    return text_format("%s%s%s", item->command->name, item->arguments.len ? " " : "",
                       session_shorten(item->arguments));
}

void session_report(struct session *session, const char *what, struct outcome outcome)
{
    static const char *const words[] = {"ok", "ok", "refused", "error"};
    layout_heading(&session->results, slice_of(text_format("%s: %s", words[outcome.status], what)));
    if (outcome.phrase)
        layout_detail(&session->results,
                      slice_of(phrase(session->list, outcome.phrase, outcome.detail)));
    session->has_failed |= outcome_failed(outcome);
    if (outcome.status == STATUS_REFUSED)
        list_log(session->list, "refused %s (%s)", what, outcome.phrase);
}
