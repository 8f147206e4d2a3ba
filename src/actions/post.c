/* Posts. */

#include "actions/post.h"

#include "actions/digest.h"
#include "actions/mark.h"
#include "base/address.h"
#include "base/file.h"
#include "base/record.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/alias.h"
#include "list/archive.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/receipt.h"
#include "list/rule.h"
#include "list/state.h"
#include "list/subscriber.h"
#include "mail/header.h"
#include "send/maildir.h"
#include "send/outbox.h"
#include "store/draft.h"
#include "store/table.h"
#include "store/transaction.h"

static bool is_moderated(struct list *list, const struct actor *author)
{
    if (author->is_subscribed)
        return author->flags & FLAG_MODERATED;
    return mark_is_set(list, slice_of(author->address));
}

struct ruling post_judge(struct list *list, const struct actor *author, struct rule_verdict rules,
                         size_t size, int64_t most)
{
    struct rule_verdict owners = author->owner ? rules_for_address(list, author->owner) : rules;
    if (owners.action >= RULE_HOLD && owners.action > rules.action)
        rules = owners;
    if (rules.action >= RULE_DISCARD)
        return ruling_discard(rules);
    struct outcome right =
        rules.action == RULE_ALLOW ? OUTCOME_DONE : actor_may(list, author, DEED_POST, NULL);
    if (outcome_failed(right) && config_is(list, "post.nonmember", "discard"))
        return (struct ruling){COURSE_DISCARD, outcome_refused("discarded", "")};
    if (rules.action == RULE_REJECT)
        return (struct ruling){COURSE_REFUSE, outcome_refused("against-a-rule", "")};
    if (outcome_failed(right) && config_is(list, "post.nonmember", "reject"))
        return (struct ruling){COURSE_REFUSE, right};
    if (most && size > (uint64_t)most)
        return (struct ruling){COURSE_REFUSE, outcome_refused("post-too-large", "")};

    if (outcome_failed(right) || rules.action == RULE_HOLD || is_moderated(list, author))
        return (struct ruling){.course = COURSE_MODERATE};
    if (rules.action != RULE_ALLOW && config_is(list, "post.policy", "moderated"))
        return (struct ruling){.course = COURSE_MODERATE};
    return (struct ruling){.course = COURSE_PROCEED};
}

static long long next_number(struct list *list)
{
    struct slice record;
    transaction_read(list->txn, state_place(STATE_SEQUENCE), &record);
    int64_t last = record_number(record, "post");
    return last < 0 ? 1 : last + 1;
}

long long post_take_number(struct list *list)
{
    long long number = next_number(list);
    transaction_write(list->txn, state_place(STATE_SEQUENCE),
                      slice_of(text_format("post %lld\n", number)));
    return number;
}

static struct post numbered(const struct list *list, struct slice bare, long long number)
{
    if (!bare.len || !archive_has_pages(list))
        return (struct post){bare, number, bare};
    stralloc text = {0};
    text_add_format(&text, "Archived-At: <%s%lld>%s", list_url(list, "archive/"), number,
                    message_line_end(&(struct message){.raw = bare}));
    text_add(&text, bare);
    return (struct post){bare, number, text_keep(&text)};
}

struct post post_prepare(struct list *list, struct slice bare)
{
    struct post post = numbered(list, bare, next_number(list));
    outbox_prepare(list, post.text, text_format("%lld", post.number));
    if (config_is(list, "archive.enable", "yes"))
        draft_prepare(list->store, 0, post.text);
    if (file_exists(list_file(list, state_place(STATE_DIGEST)))) /* so it has had readers of them */
        draft_prepare(list->store, 0, post.text);
    return post;
}

bool post_is_repeat(const struct list *list, const char *identity)
{
    return identity && receipt_exists(list, identity, "distributed");
}

static void spare(struct map *spared, const struct list *list, const char *address, unsigned flag)
{
    struct subscriber owner;
    struct slice key = slice_of(address), letters = SLICE("-");
    if (!table_get(list->subscribers, key).len && alias_owner(list, key, &owner))
        key = owner.address;
    key = slice_of(address_canonical(key));
    map_get(spared, key, &letters);
    map_set(spared, key, slice_of(flags_write((unsigned)flags_read(letters) | flag)));
}

struct map post_spared(const struct list *list, const struct message *message)
{
    enum { MOST = 1000 };
    struct map spared = {0};
    struct person person;
    if (message_author(message, &person))
        spare(&spared, list, person.address, FLAG_NOMETOO);
    struct slice header = message->header;
    int left = MOST;
    for (struct field field; header_next(&header, &field);)
        while (slice_among_nocase(field.name, "To Cc") && left-- > 0 &&
               header_next_mailbox(&field.value, &person))
            spare(&spared, list, person.address, FLAG_NODUPES);
    return spared;
}

void post_distribute(struct list *list, struct post prepared, const char *identity,
                     const struct map *spared)
{
    if (identity)
        receipt_write(list, identity, "distributed");
    long long number = post_take_number(list);
    struct slice post =
        number == prepared.number ? prepared.text : numbered(list, prepared.bare, number).text;
    struct audience audience = outbox_broadcast(list, post, number, 0, spared);
    if (audience.digest_readers)
        digest_add(list, number, post);
    if (config_is(list, "archive.enable", "yes"))
        archive_add(list, maildir_name(), number, post);
    list_log(list, "post %lld to %zu", number, audience.reached);
}
