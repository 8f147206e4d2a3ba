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

static struct message in_brief(const struct step *step)
{
    stralloc brief = {0};
    compose_mailbox_field(&brief, "From", step->author);
    compose_text_field(&brief, "Subject", step->name + strlen("ll-"));
    if (message_id(&step->message))
        compose_field(&brief, "Message-ID", message_id(&step->message));
    text_add_char(&brief, '\n');
    return message_parse(text_keep(&brief));
}

struct actor asker_begin(struct step *step)
{
    struct list *list = step->list;
    step_lock(step);
    if (!*step->author.address || list_owns(list, slice_of(step->author.address)))
        step_refuse(step, "no-author", "");
    if (step_has(step, "granted"))
        step_finish(step, 0);

    struct slice name = slice_of(step->author.name);
    if (address_check_name(name) || slice_find_char(name, '@'))
        step->author.name = "";
    step->message = in_brief(step);

    bool confirmed = holding_is_confirmed(step);
    list->txn->method = confirmed ? "cookie" : "sender";
    if (step->delivery.approved)
        list->txn->method = "approved";
    return actor_by_mail(list, step->author.address, confirmed ? LEVEL_COOKIE : 0);
}

void asker_grant(struct step *step, const struct actor *actor, enum operation operation)
{
    struct batch batch = {step->list, .actor = actor};
    step_require(step, member_apply(&batch, operation, (struct options){0}, step->author));
    step_record(step, "granted");
    step_finish(step, 0);
}
