/* Posts. */

#include "actions/post.h"

#include "actions/digest.h"
#include "base/output.h"
#include "base/record.h"
#include "base/text.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/state.h"
#include "send/maildir.h"
#include "send/outbox.h"
#include "store/transaction.h"

struct ruling post_judge(const struct list *list, const struct actor *author,
                         const struct message *message)
{
    struct outcome right = actor_may(list, author, DEED_POST, NULL);
    if (outcome_failed(right) && config_is(list, "post.nonmember", "discard"))
        return (struct ruling){COURSE_DISCARD, right};
    if (outcome_failed(right) && config_is(list, "post.nonmember", "reject"))
        return (struct ruling){COURSE_REFUSE, right};

    int64_t most = config_number(list, "post.maxsize");
    if (most && message->raw.len > (uint64_t)most)
        return (struct ruling){COURSE_REFUSE, outcome_refused("post-too-large", "")};
    if (outcome_failed(right) || author->flags & FLAG_MODERATED ||
        config_is(list, "post.policy", "moderated"))
        return (struct ruling){.course = COURSE_MODERATE};
    return (struct ruling){.course = COURSE_PROCEED};
}

static int64_t next_number(struct list *list)
{
    const char *path = state_place(STATE_SEQUENCE);
    struct slice record;
    transaction_read(list->txn, path, &record);
    int64_t last = record_number(record, "post");
    int64_t number = last < 0 ? 1 : last + 1;
    transaction_write(list->txn, path, slice_of(text_format("post %lld\n", (long long)number)));
    return number;
}

void post_distribute(struct list *list, struct slice post)
{
    int64_t number = next_number(list);
    struct audience audience = outbox_broadcast(list, post, number, 0);
    if (audience.digest_readers)
        digest_add(list, number, post);
    if (config_is(list, "archive.enable", "yes"))
        output_add(transaction_stream(list->txn, text_format("archive/new/%s", maildir_name())),
                   post);
    list_log(list, "post %lld to %zu", (long long)number, audience.reached);
}
