/* Importing posts. */

#include "import/backlog.h"

#include <time.h>

#include "actions/post.h"
#include "base/date.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/token.h"
#include "list/archive.h"
#include "list/open.h"
#include "list/state.h"
#include "mail/compose.h"
#include "mail/header.h"
#include "mail/identity.h"
#include "mail/message.h"
#include "store/transaction.h"

enum { MOST_WAITING = 200, MOST_WAITING_BYTES = 32 << 20 };

static struct slice key_of(struct list *list, const struct message *post)
{
    const char *identity = identity_of(post, state_key(list));
    return slice_of(identity ? identity
                             : token_digest(state_key(list), "bytes",
                                            slice_trim(compose_line_ends(post->raw, "\n"))));
}

struct backlog backlog_begin(struct list *list)
{
    struct backlog backlog = {.list = list};
    const struct archived *post = archive_list(list);
    for (size_t mark = pool_mark(); post->path; post++, pool_release(mark)) {
        struct slice bytes;
        if (!file_map_path(list_file(list, post->path), &bytes))
            continue;
        struct message message = message_parse(bytes);
        map_set(&backlog.known, key_of(list, &message), SLICE(""));
        file_unmap(bytes);
    }
    return backlog;
}

static void commit(struct backlog *backlog)
{
    if (!backlog->waiting)
        return;
    list_log(backlog->list, "archive %zu old posts", backlog->waiting);
    transaction_commit(backlog->list->txn);
    backlog->waiting = backlog->waiting_bytes = 0;
}

void backlog_add(struct backlog *backlog, struct slice bytes, time_t arrival)
{
    struct list *list = backlog->list;
    struct message post = message_parse(bytes);
    if (bytes.len > LIMIT_MESSAGE || post.problem || !post.header.len) {
        backlog->unfit++;
        return;
    }
    /* An Approved: field has the old list's password. */
    post = message_parse(message_without(&post, "Approved Approve X-Approved X-Approve Bcc"));
    struct slice key = key_of(list, &post);
    if (map_get(&backlog->known, key, NULL)) {
        backlog->repeated++;
        return;
    }
    map_set(&backlog->known, key, SLICE(""));
    if (!backlog->waiting++)
        list_begin(list, "import", "shell");
    time_t when = date_of_mail(header_get(post.header, "Date"));
    if (when <= 0 || when > time(NULL))
        when = arrival > 0 && arrival < time(NULL) ? arrival : time(NULL);
    archive_add(list, text_format("%010lld.%s.lancelot", (long long)when, token_random()),
                post_take_number(list), post.raw);
    backlog->added++;
    backlog->waiting_bytes += bytes.len;
    if (backlog->waiting == MOST_WAITING || backlog->waiting_bytes > MOST_WAITING_BYTES)
        commit(backlog);
}

const char *backlog_finish(struct backlog *backlog)
{
    commit(backlog);
    map_free(&backlog->known);
    return text_format("%zu posts added, %zu already there, %zu unreadable or too large",
                       backlog->added, backlog->repeated, backlog->unfit);
}
