/* Asking, and not too often. */

#include "web/question.h"

#include "actions/confirmation.h"
#include "actions/hold.h"
#include "actions/outcome.h"
#include "actions/request.h"
#include "base/address.h"
#include "base/text.h"
#include "list/quota.h"
#include "list/tally.h"
#include "notice/notice.h"

static const struct quota quotas[] = {
    [QUESTION_TO_JOIN] = {"web-join", 2, A_DAY},
    [QUESTION_TO_LEAVE] = {"web-leave", 2, A_DAY},
    [QUESTION_TO_RESIGN] = {"web-resign", 2, A_DAY},
};

/* Gmail and others deliver all these spellings to one person. */
static struct slice mailbox_of(const char *address)
{
    struct slice plain = slice_of(address_untagged(slice_of(address)));
    struct slice local = text_replace(address_local(plain), SLICE("."), SLICE(""));
    return slice_of(text_format("%.*s@%.*s", SLICE_ARG(local), SLICE_ARG(address_domain(plain))));
}

void question_ask(struct list *list, const struct actor *actor, enum operation operation,
                  const char *name)
{
    bool is_joining = operation == SUBSCRIBE;
    struct errand errand = {{actor->address, name},
                            operation_name(operation),
                            .step = is_joining ? "ll-join" : "ll-leave"};
    struct notice question = request_question(actor, operation, &errand.fields);
    struct pending pending = request_pending(list, errand);
    struct outcome outcome = confirmation_ask(list, is_joining ? ASKING_TO_JOIN : ASKING_TO_LEAVE,
                                              actor, &pending, question);
    const char *kind = outcome.status == STATUS_DONE ? "asked to confirm" : outcome.phrase;
    tally_log(list, kind, text_format("%s: %s", kind, operation_name(operation)));
}

bool question_take(struct list *list, enum question question, const char *address)
{
    return quota_take(list, quotas[question],
                      question == QUESTION_TO_JOIN ? mailbox_of(address) : slice_of(address));
}

void question_answered(struct list *list, const char *address)
{
    if (!*address)
        return;
    quota_refill(list, quotas[QUESTION_TO_JOIN], mailbox_of(address));
    quota_refill(list, quotas[QUESTION_TO_LEAVE], slice_of(address));
}
