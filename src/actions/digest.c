/* Digests. */

#include "actions/digest.h"

#include <sys/stat.h>
#include <time.h>

#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/state.h"
#include "mail/authors.h"
#include "mail/compose.h"
#include "mail/message.h"
#include "notice/layout.h"
#include "notice/notice.h"
#include "send/outbox.h"
#include "store/transaction.h"

enum { MOST_POSTS = 200 };

/* One mail holds digests.maxsize bytes of posts, but within these bounds. */
enum { LEAST_ROOM = 256 << 10, MOST_ROOM = 4 << 20 };

static const char *post_path(const char *name)
{
    return state_path(STATE_DIGEST, name);
}

void digest_add(struct list *list, int64_t number, struct slice post)
{
    transaction_stream(list->txn, post_path(text_format("%010lld", (long long)number)), SLICE(""),
                       post);
}

void digest_remove(struct list *list, int64_t number)
{
    transaction_remove(list->txn, post_path(text_format("%010lld", (long long)number)));
}

static void add_to_contents(stralloc *contents, size_t n, struct slice post)
{
    struct message message = message_parse(post);
    const char *subject = message_short_subject(&message);
    struct slice who = utf8_fit(slice_of(authors_read(&message).shown), 100);
    layout_prose(contents, slice_of(text_format("%zu. %s (%.*s)", n, subject, SLICE_ARG(who))));
}

struct digest {
    const char **names; /* of its posts */
    size_t count;
    bool is_full;
};

static int64_t size_of(const struct list *list, const char *name)
{
    struct stat st;
    return file_stat(list_file(list, post_path(name)), &st) ? st.st_size : 0;
}

/* Takes as many of the posts as make a digest due. */
static struct digest take_digest(const struct list *list, const char ***names)
{
    struct digest digest = {.names = *names};
    int64_t room = config_number(list, "digests.maxsize");
    for (; **names && !digest.is_full; ++*names) {
        room -= size_of(list, **names);
        digest.is_full = ++digest.count == MOST_POSTS || room <= 0;
    }
    return digest;
}

static int64_t room_in_a_mail(const struct list *list)
{
    int64_t room = config_number(list, "digests.maxsize");
    if (room < LEAST_ROOM)
        return LEAST_ROOM;
    return room < MOST_ROOM ? room : MOST_ROOM;
}

/* Takes as many of those as go in one mail, and one at least. */
static struct digest take_mailful(const struct list *list, struct digest *due)
{
    struct digest digest = {due->names, .count = 1};
    int64_t room = room_in_a_mail(list) - size_of(list, due->names[0]);
    while (digest.count < due->count && (room -= size_of(list, due->names[digest.count])) >= 0)
        digest.count++;
    due->names += digest.count;
    due->count -= digest.count;
    return digest;
}

static long long number_of(const char *name)
{
    int64_t number = slice_number(slice_of(name));
    return number < 0 ? 0 : number;
}

static long long last_number(struct digest digest)
{
    return number_of(digest.names[digest.count - 1]);
}

static const char *range_of(struct digest digest)
{
    if (digest.count == 1)
        return text_format("%lld", last_number(digest));
    return text_format("%lld-%lld", number_of(*digest.names), last_number(digest));
}

static struct slice compose_digest(const struct list *list, struct digest digest)
{
    /* A post that is too large for a digest goes as it is, which the MTA has taken before. */
    if (size_of(list, *digest.names) > room_in_a_mail(list)) {
        struct slice post;
        file_read(list_file(list, post_path(*digest.names)), &post);
        return post;
    }

    stralloc mail = {0}, contents = {0}, posts = {0};
    const char *subject, *inner = compose_multipart(&posts, "digest");
    for (size_t i = 0; i < digest.count; i++) {
        struct slice post;
        file_read(list_file(list, post_path(digest.names[i])), &post);
        add_to_contents(&contents, i + 1, post);
        compose_delimiter(&posts, inner);
        compose_enclosure(&posts, post);
    }
    compose_close(&posts, inner);

    struct notice notice = {.text = "digest",
                            .to = {list_address(list, ""), ""},
                            .from = "",
                            .detail = range_of(digest),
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
    return text_keep(&mail);
}

static void send_to_all(struct list *list, struct digest digest)
{
    struct audience audience = outbox_broadcast(list, compose_digest(list, digest),
                                                last_number(digest), FLAG_DIGEST, &(struct map){0});
    for (size_t i = 0; i < digest.count; i++)
        transaction_remove(list->txn, post_path(digest.names[i]));
    list_log(list, "digest %s to %zu", range_of(digest), audience.reached);
}

void digest_send_due(struct list *list)
{
    for (const char **names = state_names(list, STATE_DIGEST); *names;) {
        time_t age = file_age(list_file(list, post_path(*names)));
        struct digest due = take_digest(list, &names);
        if (!due.is_full && age < config_number(list, "digests.maxperiod") * DAY)
            return;
        for (size_t mark = pool_mark(); due.count; pool_release(mark))
            send_to_all(list, take_mailful(list, &due));
    }
}

void digest_send_early(struct list *list, const struct slice *readers, size_t count)
{
    for (const char **names = state_names(list, STATE_DIGEST); *names;) {
        struct digest due = take_digest(list, &names);
        for (size_t mark = pool_mark(); due.count; pool_release(mark)) {
            struct digest digest = take_mailful(list, &due);
            outbox_add(list, compose_digest(list, digest), text_format("%lld", last_number(digest)),
                       readers, count);
            list_log(list, "digest %s early to %zu", range_of(digest), count);
        }
    }
}
