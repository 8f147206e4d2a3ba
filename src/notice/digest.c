/* Digests. */

#include "notice/digest.h"

#include "base/file.h"
#include "base/pool.h"
#include "base/utf8.h"
#include "list/config.h"
#include "mail/compose.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "notice/outbox.h"

enum { MOST_POSTS = 200 };

static const char *post_path(const char *name)
{
    return text_format("state/digest/%s", name);
}

void digest_add(struct transaction *txn, int64_t number, struct slice post)
{
    output_add(transaction_stream(txn, post_path(text_format("%010lld", (long long)number))), post);
}

static void add_to_contents(stralloc *contents, size_t n, struct slice post)
{
    struct message message = message_parse(post);
    struct person author;
    if (!message_author(&message, &author))
        author = (struct person){"?", ""};
    struct slice subject =
        utf8_fit(slice_of(header_decode(header_get(message.header, "Subject"))), 200);
    layout_prose(
        contents,
        slice_of(text_format(
            "%zu. %.*s (%.*s)", n, SLICE_ARG(subject),
            SLICE_ARG(utf8_fit(slice_of(*author.name ? author.name : author.address), 100)))));
}

static void send_digest(struct transaction *txn, const char **names, size_t count)
{
    const struct list *list = txn->list;
    stralloc mail = {0}, contents = {0}, posts = {0};
    const char *subject, *inner = compose_multipart(&posts, "digest");
    for (size_t i = 0; i < count; i++) {
        struct slice post;
        transaction_read(txn, post_path(names[i]), &post);
        add_to_contents(&contents, i + 1, post);
        compose_delimiter(&posts, inner);
        compose_enclosure(&posts, post);
        transaction_remove(txn, post_path(names[i]));
    }
    compose_close(&posts, inner);

    int64_t first = slice_number(slice_of(names[0])),
            last = slice_number(slice_of(names[count - 1]));
    const char *range = count > 1 ? text_format("%lld-%lld", (long long)first, (long long)last)
                                  : text_format("%lld", (long long)last);
    struct notice notice = {.text = "digest",
                            .to = {list_address(list, ""), ""},
                            .from = "",
                            .detail = range,
                            .content = text_keep(&contents)};
    struct slice introduction = notice_render(list, &notice, &subject);
    notice_add_list_fields(&mail, list);
    compose_field(&mail, "Precedence", "list");
    notice_add_header(&mail, list, &notice, subject);
    const char *outer = compose_multipart(&mail, "mixed");
    compose_delimiter(&mail, outer);
    compose_text(&mail, "text/plain", introduction);
    compose_delimiter(&mail, outer);
    text_add(&mail, text_keep(&posts));
    compose_close(&mail, outer);
    size_t reached = outbox_broadcast(txn, text_keep(&mail), last < 0 ? 0 : last, FLAG_DIGEST,
                                      FLAG_NOMAIL | FLAG_BOUNCING)
                         .reached;
    transaction_log(txn, text_format("digest %s to %zu", range, reached), "");
}

void digest_send_due(struct transaction *txn)
{
    const struct list *list = txn->list;
    const char **names = file_names(list_path(list, "state/digest"));
    for (size_t mark = pool_mark(); *names; pool_release(mark)) {
        int64_t room = config_number(list, "digests.maxsize");
        size_t count = 0;
        struct stat st;
        do
            room -=
                file_stat(list_path(list, "%s", post_path(names[count++])), &st) ? st.st_size : 0;
        while (room > 0 && names[count] && count < MOST_POSTS);
        bool is_full = room <= 0 || count == MOST_POSTS;
        if (!is_full && file_age(list_path(list, "%s", post_path(*names))) <
                            config_number(list, "digests.maxperiod") * DAY)
            return;
        send_digest(txn, names, count);
        names += count;
    }
}
