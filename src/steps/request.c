/* Requests to join and to leave. */

#include "steps/request.h"

#include <stdlib.h>

#include "mail/compose.h"

struct transaction *request_begin(struct step *step)
{
    struct transaction *txn = step_transaction(step);
    if (!*step->author.address || list_owns(step->list, slice_of(step->author.address)))
        step_refuse(step, txn, "no-author", "");
    if (step_has(step, "granted"))
        step_finish(step, txn, 0);
    struct slice name = slice_of(step->author.name);
    if (address_check_name(name) || slice_find_char(name, '@'))
        step->author.name = "";

    stralloc brief = {0};
    compose_mailbox_field(&brief, "From", step->author);
    compose_text_field(&brief, "Subject", step->name + strlen("ll-"));
    if (message_id(&step->message))
        compose_field(&brief, "Message-ID", message_id(&step->message));
    text_add_char(&brief, '\n');
    step->message = message_parse(text_keep(&brief));
    txn->method = getenv("LL_APPROVED")     ? "approved"
                  : hold_is_confirmed(step) ? "cookie"
                                            : "sender";
    return txn;
}

void request_grant(struct step *step, struct transaction *txn, enum operation operation)
{
    struct actor actor = {.txn = txn, .by_mail = true};
    struct outcome outcome = member_apply(&actor, operation, (struct options){0}, step->author);
    if (outcome.status != STATUS_DONE)
        step_refuse(step, txn, outcome.phrase, outcome.detail);
    step_record(step, txn, "granted");
    step_finish(step, txn, 0);
}
