/* Questions and their answers. */

#include "actions/confirmation.h"

#include <time.h>

#include "actions/room.h"
#include "base/address.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/token.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/quota.h"
#include "list/receipt.h"
#include "list/state.h"
#include "list/subscriber.h"

/* Unanswered questions to one address. An administrator may need more. */
static const struct quota questions = {"question", 4, AN_HOUR};
static const struct quota cookies = {"cookie", 8, AN_HOUR};

/* To all strangers together. Junk can use up only the second. */
static const struct quota requests = {"requests", 500, AN_HOUR};
static const struct quota doubtful_requests = {"doubtful-requests", 30, AN_HOUR};

enum { JOINS_A_DAY = 8, MOST_DAYS = 28 };

static struct outcome count_question(struct list *list, enum asking asking,
                                     const struct actor *author)
{
    struct slice address = slice_of(author->address);
    if (author->is_suspect)
        return outcome_unchanged("marked as spam");
    if (asking == ASKING_SUBSCRIBER)
        return quota_take(list, cookies, address) ? OUTCOME_DONE
                                                  : outcome_refused("cookies-unanswered", "");
    if (!quota_left(list, questions, address))
        return outcome_unchanged("too many unanswered questions");
    if (asking >= ASKING_TO_JOIN &&
        !quota_take(list, asking == ASKING_TO_JOIN ? requests : doubtful_requests, SLICE("")))
        return outcome_unchanged("too many requests to join this hour");
    quota_use(list, questions, address);
    return OUTCOME_DONE;
}

static const char *join_token(struct list *list, const char *address, int days_ago, int n)
{
    long long day = time(NULL) / DAY - days_ago;
    return token_keyed(
        state_key(list), "join",
        slice_of(text_format("%s %lld %d", address_canonical(slice_of(address)), day, n)));
}

static bool is_spent(const struct list *list, const char *token)
{
    return receipt_exists(list, token, "confirmed");
}

static void confirmation_spend(struct list *list, const char *token)
{
    receipt_write(list, token, "confirmed");
}

bool confirmation_is_to_join(struct list *list, const char *token, const char *address)
{
    int64_t days = config_number(list, "auth.maxage");
    if (!days || days > MOST_DAYS) /* no longer than its receipt is kept */
        days = MOST_DAYS;
    for (int days_ago = 0; *address && days_ago < days; days_ago++)
        for (int n = 0; n < JOINS_A_DAY; n++)
            if (token_equal(slice_of(token), slice_of(join_token(list, address, days_ago, n))))
                return !is_spent(list, token);
    return false;
}

/* Asking again on the same day gives the same token, and stores nothing more. */
static const char *token_for(struct list *list, enum asking asking, const struct pending *pending)
{
    for (int n = 0; asking >= ASKING_TO_JOIN && !*pending->fields && n < JOINS_A_DAY; n++) {
        const char *token = join_token(list, pending->author, 0, n);
        if (!is_spent(list, token))
            return token;
    }
    return token_random();
}

struct outcome confirmation_ask(struct list *list, enum asking asking, const struct actor *author,
                                const struct pending *pending, struct notice question)
{
    struct outcome outcome = count_question(list, asking, author);
    if (outcome.status != STATUS_DONE)
        return outcome;
    enum state folder = asking == ASKING_SUBSCRIBER ? STATE_COOKIES : STATE_REQUESTS;
    enum standing standing = author->is_subscribed ? STANDING_MEMBER : STANDING_STRANGER;
    const char *token = token_for(list, asking, pending);
    struct pending labelled = *pending;
    if (asking != ASKING_SUBSCRIBER)
        labelled.fields = text_format("%s" QUESTION " %s\n", pending->fields, question.text);
    bool is_held = file_exists(list_file(list, state_path(folder, token))) ||
                   hold_store(list, folder, token, &labelled, standing, NEWS_TOLD);
    if (!is_held && (asking < ASKING_TO_JOIN || *pending->fields))
        return outcome_refused("hold-full", "");
    question.from = text_format("confirm-%s", token);
    question.page = text_format("confirm/%s", token);
    question.who = list_address(list, question.from);
    notice_queue(list, &question);
    return outcome;
}

static bool has_expired(const struct list *list, const struct held *held)
{
    int64_t days = config_number(list, "auth.maxage");
    return days && !held->released && file_age(list_file(list, held->path)) > days * DAY;
}

struct outcome confirmation_find(const struct list *list, const char *token, struct held *held)
{
    if (!hold_find(list, STATE_COOKIES, token, held) &&
        !hold_find(list, STATE_REQUESTS, token, held))
        return outcome_refused("cookie-unknown", "");
    return has_expired(list, held) ? outcome_refused("cookie-expired", "") : OUTCOME_DONE;
}

static enum assent assent_needed(const struct list *list, const struct held *held)
{
    if (record_get(held->record, "needs-ok"))
        return ASSENT_OK;
    if (record_get(held->record, "needs-yes"))
        return ASSENT_YES;

    /* They may have been appointed since they were asked. */
    struct subscriber author = {0};
    subscriber_find(list->subscribers, slice_of(held->pending.author), &author);
    bool is_leaving = !strcmp(record_string(held->record, QUESTION), "confirm-leave");
    return is_leaving && author.flags & FLAGS_OF_OFFICE ? ASSENT_YES : ASSENT_NONE;
}

struct outcome confirmation_accept(struct list *list, const char *token, enum assent assent)
{
    struct held held;
    struct outcome outcome = confirmation_find(list, token, &held);
    if (outcome_failed(outcome))
        return outcome;
    if (assent < assent_needed(list, &held))
        return outcome_error("cookie-needs-ok", "");

    const char *author = held.pending.author;
    quota_refill(list, questions, slice_of(author));
    quota_refill(list, cookies, slice_of(author));
    if (held.folder == STATE_REQUESTS)
        confirmation_spend(list, held.token);
    hold_release(list, &held, author);
    return OUTCOME_DONE;
}

bool confirmation_resume(struct list *list, const char *token)
{
    return hold_resume(list, STATE_COOKIES, token) && hold_resume(list, STATE_REQUESTS, token);
}
