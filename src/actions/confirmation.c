/* Questions and their answers. */

#include "actions/confirmation.h"

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/quota.h"
#include "list/state.h"

/* Unanswered questions. Anyone can cause those about joining; an administrator may need more. */
static const struct quota questions = {"question", 4};
static const struct quota cookies = {"cookie", 8};
static const struct quota all_requests = {"requests", 200};

static struct outcome count_question(struct list *list, enum asking asking, struct slice address)
{
    if (asking == ASKING_SUBSCRIBER) {
        if (!quota_left(list, cookies, address))
            return outcome_refused("cookies-unanswered", "");
        quota_use(list, cookies, address);
        return OUTCOME_DONE;
    }
    if (!quota_left(list, questions, address))
        return (struct outcome){STATUS_UNCHANGED, "too many unanswered questions", ""};
    if (!quota_left(list, all_requests, SLICE("")))
        die(EXIT_TEMPORARY, "too many requests to join or leave this hour; try again later");
    quota_use(list, all_requests, SLICE(""));
    quota_use(list, questions, address);
    return OUTCOME_DONE;
}

struct outcome confirmation_ask(struct list *list, enum asking asking,
                                const struct pending *pending, struct notice question)
{
    struct outcome outcome = count_question(list, asking, slice_of(question.to.address));
    if (outcome.status != STATUS_DONE)
        return outcome;
    enum state folder = asking == ASKING_SUBSCRIBER ? STATE_COOKIES : STATE_REQUESTS;
    const char *token =
        hold_store(list, folder, pending, question.as_comments ? "needs-ok yes\n" : "");
    if (!token)
        return outcome_refused("hold-full", "");
    question.from = text_format("confirm-%s", token);
    question.who = list_address(list, question.from);
    notice_queue(list, &question);
    return outcome;
}

static bool has_expired(const struct list *list, const struct held *held)
{
    int64_t days = config_number(list, "auth.maxage");
    return days && !held->is_released && file_age(list_file(list, held->path)) > days * DAY;
}

struct outcome confirmation_accept(struct list *list, const char *token, bool says_ok,
                                   struct held *held)
{
    if (!hold_find(list, STATE_COOKIES, token, held) &&
        !hold_find(list, STATE_REQUESTS, token, held))
        return outcome_refused("cookie-unknown", "");
    if (has_expired(list, held))
        return outcome_refused("cookie-expired", "");
    /* A vacation program can answer a question, but will not say this. */
    if (record_get(held->record, "needs-ok") && !says_ok)
        return outcome_error("cookie-needs-ok", "");

    const char *author = held->pending.author;
    quota_refill(list, questions, slice_of(author));
    quota_refill(list, cookies, slice_of(author));
    hold_release(list, held, author);
    held->pending.continuation.delivery.confirmed = author;
    return OUTCOME_DONE;
}
