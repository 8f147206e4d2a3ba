/* Requests to join and to leave, as mail. */

#include "steps/asker.h"

#include "actions/member.h"
#include "base/address.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/list.h"
#include "list/method.h"
#include "mail/compose.h"
#include "mail/message.h"
#include "steps/holding.h"

void asker_abridge(struct step *step, const char *verb, const char *more)
{
    step_id(step);
    if (address_check_own_name(slice_of(step->author.name)))
        step->author.name = "";

    stralloc brief = {0};
    compose_mailbox_field(&brief, "From", step->author);
    compose_text_field(&brief, "Subject", verb);
    if (step->message_id)
        compose_field(&brief, "Message-ID", step->message_id);
    text_add_format(&brief, "%s\n", more);
    step->message = message_parse(text_keep(&brief));
}

struct actor asker_begin(struct step *step)
{
    struct list *list = step->list;
    step_lock(step);
    if (!*step->author.address || list_owns(list, slice_of(step->author.address)))
        step_refuse(step, "no-author", "");
    if (step_has(step, "granted"))
        step_finish(step, 0);

    bool confirmed = holding_is_confirmed(step);
    list->txn->method = confirmed ? "cookie" : "sender";
    if (step->delivery.approved)
        list->txn->method = "approved";
    return actor_by_mail(list, step->author.address, confirmed ? LEVEL_COOKIE : 0);
}

void asker_grant(struct step *step, const struct actor *actor, enum operation operation)
{
    struct batch batch = {step->list, .actor = actor, .is_own_wish = true};
    step_require(step, member_apply(&batch, operation, (struct options){.quiet = step->is_spam},
                                    step->author));
    member_finish(&batch);
    step_record(step, "granted");
    step_finish(step, 0);
}
