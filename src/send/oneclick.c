/* A link of one's own to leave. */

#include "send/oneclick.h"

#include "base/address.h"
#include "base/pool.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/config.h"
#include "list/ticket.h"
#include "mail/header.h"
#include "mail/message.h"

/* A copy for each costs a run of the MTA's program for each, unless it goes by SMTP. */
static bool is_wanted(const struct list *list, const struct parcel *parcel)
{
    enum { MOST_WITHOUT_SMTP = 2000 };
    if (!config_is(list, "post.oneclick", "auto"))
        return config_is(list, "post.oneclick", "yes");
    if (slice_starts(slice_of(config_get(list, "mail.transport")), "smtp:"))
        return true;
    struct slice all = slice_between(slice_end(parcel->message), slice_end(parcel->recipients));
    for (size_t count = 0; all.len && count < MOST_WITHOUT_SMTP; count++)
        slice_cut(&all, '\0');
    return !all.len;
}

void oneclick_prepare(struct parcel *parcel, struct list *list)
{
    bool is_notice = !parcel->verp || slice_ends(address_local(parcel->sender), "-0");
    if (is_notice || !*config_get(list, "web.url") || !is_wanted(list, parcel))
        return;
    struct message post = message_parse(parcel->message);
    parcel->message = message_without(&post, "List-Unsubscribe List-Unsubscribe-Post");
    parcel->personal = pool_alloc(sizeof *parcel->personal);
    *parcel->personal = (struct personal){
        list, list_url(list, "leave/"), list_mailto(list, "unsubscribe"), message_line_end(&post)};
}

struct slice oneclick_fields(const struct parcel *parcel, struct slice recipient,
                             const char *line_end)
{
    const struct personal *personal = parcel->personal;
    const char *ticket = ticket_make(personal->list, TICKET_TO_LEAVE, recipient, "");
    return slice_of(text_format("List-Unsubscribe: <%s%s>,%s <%s?subject=unsubscribe%%20%s>%s"
                                "List-Unsubscribe-Post: List-Unsubscribe=One-Click%s",
                                personal->url, ticket, line_end, personal->mailto, ticket, line_end,
                                line_end));
}
