/* Stuck mail. */

#include "actions/stuck.h"

#include "actions/actor.h"
#include "actions/delay.h"
#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/flags.h"
#include "list/open.h"
#include "list/quota.h"
#include "mail/message.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "send/outbox.h"
#include "send/parcel.h"
#include "send/spool.h"
#include "store/table.h"
#include "store/transaction.h"

enum { TELL_AFTER = 4 * HOUR, GIVE_UP_AFTER = 5 * DAY, MOST_SHOWN = 20 };

const char *stuck_describe(const struct list *list, enum state folder, const char *name)
{
    struct slice bytes;
    file_map_path(list_file(list, state_path(folder, name)), &bytes);
    const char *description = name;
    struct slice rest = bytes;
    for (struct parcel parcel; spool_next_parcel(&rest, &parcel);) {
        struct slice first;
        if (!spool_skip_done(&parcel.recipients) ||
            !parcel_next_recipient(&parcel.recipients, &first))
            continue;
        struct message message = message_parse(parcel.message);
        struct slice subject = slice_of(message_field(&message, "Subject"));
        size_t others = spool_waiting(bytes) - 1;
        description = text_format("\"%s\" -> %s%s", utf8_one_line(utf8_fit(subject, 80)),
                                  utf8_one_line(first), others ? text_format(" +%zu", others) : "");
        break;
    }
    file_unmap(bytes);
    return description;
}

static bool is_news(const struct list *list, const char *name, struct delay delay)
{
    return delay.tries && !delay.is_told && !outbox_has_cause(name, STUCK_CAUSE) &&
           outbox_age(list, name) >= TELL_AFTER;
}

void stuck_tell(struct list *list)
{
    stralloc content = {0};
    size_t count = 0;
    for (const char **name = state_names(list, STATE_OUTBOX); *name; name++) {
        struct delay delay = delay_read(list, *name);
        if (!is_news(list, *name, delay))
            continue;
        delay.is_told = count || quota_take_daily(list, STUCK_CAUSE);
        if (delay.is_logged && !delay.is_told)
            continue;
        const char *what = stuck_describe(list, STATE_OUTBOX, *name);
        if (!delay.is_logged)
            list_log(list, "stuck %s: %s", what, delay.problem);
        if (delay.is_told && ++count <= MOST_SHOWN) {
            layout_heading(&content, slice_of(what));
            layout_detail(&content, slice_of(delay.problem));
        }
        delay.is_logged = true;
        delay_write(list, *name, delay);
    }
    struct notice notice = {.text = "stuck",
                            .as_comments = true,
                            .detail = text_format("%zu", count),
                            .content = text_keep(&content)};
    if (count)
        notice_queue_for(list, FLAG_ADMIN, notice);
}

bool stuck_is_too_old(const struct list *list, const char *name)
{
    return outbox_age(list, name) >= GIVE_UP_AFTER;
}

void stuck_set_aside(struct list *list, const char *name, struct slice content)
{
    const char *path = state_path(STATE_FAILED, name);
    list_begin(list, "outbox", "");
    list_log(list, "set aside %s in %s: %s", stuck_describe(list, STATE_OUTBOX, name), path,
             delay_read(list, name).problem);
    transaction_stream(list->txn, path, SLICE(""), content);
    transaction_remove(list->txn, state_path(STATE_OUTBOX, name));
    transaction_remove(list->txn, state_path(STATE_DELAYS, name));
    transaction_commit(list->txn);
    complain("warning: given up and set aside: %s; ll-janitor --retry puts it back",
             list_file(list, path));
}

/* Posts and digests, whose return addresses have a number, are no longer for those who have left.
 */
static struct slice without_leavers(struct list *list, struct slice content)
{
    char *copy = memcpy(pool_alloc(content.len + 1), content.s, content.len);
    struct slice rest = {copy, content.len};
    size_t mark = pool_mark();
    for (struct parcel parcel; spool_next_parcel(&rest, &parcel);) {
        struct slice tag = slice_of(text_or_empty(list_extension(list, parcel.sender)));
        bool is_post = slice_skip(&tag, "return-") && slice_number(tag) > 0;
        for (struct slice address; is_post && spool_skip_done(&parcel.recipients);
             pool_release(mark))
            if (parcel_next_recipient(&parcel.recipients, &address) &&
                !table_get(list->subscribers, address).len)
                copy[address.s - 1 - copy] = MARK_DONE;
    }
    return (struct slice){copy, content.len};
}

void stuck_put_back(struct list *list)
{
    for (const char **name = state_names(list, STATE_FAILED); *name; name++) {
        const char *path = state_path(STATE_FAILED, *name);
        struct slice content;
        actor_begin_on_shell(list);
        if (file_map_path(list_file(list, path), &content)) {
            list_log(list, "put back %s", stuck_describe(list, STATE_FAILED, *name));
            transaction_stream(list->txn, state_path(STATE_OUTBOX, list->txn->id), SLICE(""),
                               without_leavers(list, content));
            transaction_remove(list->txn, path);
        }
        transaction_commit(list->txn);
        file_unmap(content);
    }
}
