/* Storing results, and replying with them. */

#include "notice/report.h"

#include <skalibs/djbunix.h>

#include "base/map.h"
#include "base/record.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/config.h"
#include "list/state.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "store/transaction.h"

static const char *bare_subject(const struct list *list, struct slice subject)
{
    while (slice_skip_nocase(&subject, "Re:") || slice_skip_nocase(&subject, "AW:"))
        subject = slice_trim(subject);
    return subject.len ? text_string(utf8_fit(subject, 200)) : config_title(list);
}

void report_store(struct list *list, const char *id, struct report report)
{
    stralloc record = {0};
    record_add(&record, "address", report.to.address);
    record_add(&record, "name", report.to.name);
    record_add(&record, "from", report.from);
    record_add(&record, "subject", bare_subject(list, slice_of(report.subject)));
    record_add(&record, "message-id", report.message_id);
    record_add(&record, "change", report.change);
    for (size_t i = 0; i < list->config.count; i++) {
        const char *name = map_key(&list->config, i).s;
        record_add(&record, "setting", text_format("%s %s", name, config_get(list, name)));
    }
    record_add_body(&record, report.results);
    if (report.note) {
        text_add_char(&record, '\n');
        layout_comment(&record, slice_of(report.note));
    }
    transaction_write(list->txn, state_path(STATE_REPORTS, id), text_keep(&record));
}

struct slice report_results(const struct list *list, const char *id)
{
    struct slice record;
    transaction_read(list->txn, state_path(STATE_REPORTS, id), &record);
    return record_body(record);
}

/* The list as it was set up when the request came. */
static struct list list_then(const struct list *list, struct slice record)
{
    struct list then = *list;
    then.config = (struct map){0};
    for (const char *setting; (setting = record_next(&record, "setting"));) {
        struct slice value = slice_of(setting);
        struct slice name = slice_cut(&value, ' ');
        config_assume(&then, text_string(name), value);
    }
    return then;
}

void report_queue(struct list *list, const char *id, const struct slice *results)
{
    const char *path = state_path(STATE_REPORTS, id);
    struct slice record;
    if (!transaction_read(list->txn, path, &record))
        return;
    struct notice reply = {
        .text = "reply",
        .to = {record_string(record, "address"), record_string(record, "name")},
        .from = record_get(record, "from") ? record_get(record, "from") : "admin",
        .in_reply_to = record_get(record, "message-id"),
        .as_comments = true,
        .subject = record_string(record, "subject"),
        .content = results ? *results : record_body(record),
    };
    struct list then = list_then(list, record);
    if (record_get(record, "change"))
        reply.detail = phrase(&then, "undo-offer", record_get(record, "change"));
    if (reply.detail && !slice_find(texts_get(&then, reply.text), SLICE("{detail}"))) {
        stralloc content = {0}; /* a site's own text may be older than that blank */
        layout_comment(&content, slice_of(reply.detail));
        text_add(&content, reply.content);
        reply.content = text_keep(&content);
    }
    notice_queue(&then, &reply);
    map_free(&then.config);
    transaction_remove(list->txn, path);
}
