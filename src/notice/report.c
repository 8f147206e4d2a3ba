/* Storing results, and replying with them. */

#include "notice/report.h"

#include <skalibs/djbunix.h>

#include "base/file.h"
#include "base/record.h"
#include "base/utf8.h"
#include "list/config.h"
#include "notice/notice.h"
#include "send/outbox.h"

static const char *report_path(const struct list *list, const char *id)
{
    return list_path(list, "state/reports/%s", id);
}

static const char *bare_subject(const struct list *list, const struct message *request)
{
    struct slice subject = slice_of(header_decode(header_get(request->header, "Subject")));
    while (slice_skip(&subject, "Re:") || slice_skip(&subject, "AW:"))
        subject = slice_trim(subject);
    return subject.len ? text_string(utf8_fit(subject, 200)) : config_title(list);
}

void report_store(struct transaction *txn, const char *id, const struct subscriber *admin,
                  const struct message *request, struct slice results)
{
    const struct map *config = &txn->list->config;
    stralloc record = {0};
    record_add(&record, "address", admin->address.s);
    record_add(&record, "name", admin->name.s);
    record_add(&record, "subject", bare_subject(txn->list, request));
    record_add(&record, "message-id", message_id(request));
    for (size_t i = 0; i < config->count; i++)
        record_add(&record, "setting",
                   text_format("%s %s", map_key(config, i).s,
                               config_get(txn->list, map_key(config, i).s)));
    record_add_body(&record, results);
    transaction_write(txn, text_format("state/reports/%s", id), text_keep(&record));
}

struct slice report_results(const struct list *list, const char *id)
{
    struct slice record;
    file_read(report_path(list, id), &record);
    return record_body(record);
}

static struct parcel compose_reply(const struct list *list, struct slice record)
{
    struct list then = {.dir = list->dir};
    struct slice rest = record;
    for (const char *setting; (setting = record_next(&rest, "setting"));) {
        struct slice value = slice_of(setting), name = slice_cut(&value, ' ');
        config_assume(&then, text_string(name), value);
    }
    struct notice reply = {
        .text = "reply",
        .to = {record_string(record, "address"), record_string(record, "name")},
        .from = "admin",
        .in_reply_to = record_get(record, "message-id"),
        .as_comments = true,
        .subject = record_string(record, "subject"),
        .content = record_body(record),
    };

    struct parcel parcel = {.message = notice_compose(&then, &reply),
                            .sender = slice_of(list_address(&then, "return-0")),
                            .verp = true,
                            .recipients =
                                parcel_recipient(address_ascii(slice_of(reply.to.address)))};
    map_free(&then.config);
    return parcel;
}

bool report_send(struct list *list, const char *id)
{
    const char *path = report_path(list, id);
    int fd = file_claim(path);
    if (fd < 0)
        return true;
    struct parcel parcel = compose_reply(list, file_read_fd(fd, path));
    struct transport transport = outbox_transport(list);
    enum sent sent = transport_send(&transport, &parcel);
    if (sent == SENT)
        list_remove_sent(list, path);
    else
        complain("warning: %s; the reply waits in %s", transport.problem, path);
    fd_close(fd);
    return sent != SENT_NOT_NOW;
}
