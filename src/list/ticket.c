/* Tickets. */

#include "list/ticket.h"

#include <stdlib.h>
#include <time.h>

#include "base/text.h"
#include "base/token.h"
#include "list/departures.h"
#include "list/receipt.h"
#include "list/state.h"

const char *ticket_make(struct list *list, const char *purpose, struct slice address,
                        const char *note)
{
    return token_seal(state_key(list), purpose,
                      text_format("%llx %.*s%s%s", (unsigned long long)departures_now(),
                                  SLICE_ARG(address), *note ? " " : "", note));
}

bool ticket_read(struct list *list, const char *purpose, struct slice text, struct ticket *ticket)
{
    const char *opened = token_open(state_key(list), purpose, slice_of(text_lower(text)));
    if (!opened)
        return false;
    struct slice rest = slice_of(opened);
    ticket->made = strtoll(slice_cut(&rest, ' ').s, NULL, 16);
    ticket->address = text_string(slice_cut(&rest, ' '));
    ticket->note = rest.s;
    return true;
}

bool ticket_is_current(struct list *list, const struct ticket *ticket, time_t life)
{
    return (!life || ticket->made / 1000000 + life > time(NULL)) &&
           departures_has_stayed(list, ticket->address, ticket->made);
}

static const char *id_of(struct list *list, const struct ticket *ticket)
{
    const char *both = text_format("%lld %s", (long long)ticket->made, ticket->address);
    return token_keyed(state_key(list), "ticket", slice_of(both));
}

bool ticket_is_spent(struct list *list, const struct ticket *ticket)
{
    return receipt_exists(list, id_of(list, ticket), "spent");
}

void ticket_spend(struct list *list, const struct ticket *ticket)
{
    receipt_write_brief(list, id_of(list, ticket), "spent");
}

const char *ticket_in_subject(struct list *list, const char *subject)
{
    /* Some mail programs do not decode a mailto link, or make a + of its space. */
    struct slice rest = text_replace(slice_upto(slice_of(subject), 1000), SLICE("%20"), SLICE(" "));
    for (struct ticket ticket; rest.len;) {
        struct slice word = slice_upto(rest, slice_span(rest, LETTERS DIGITS));
        if (ticket_read(list, TICKET_TO_LEAVE, word, &ticket))
            return ticket_is_current(list, &ticket, 0) ? ticket.address : NULL;
        rest = slice_from(rest, word.len + 1);
    }
    return NULL;
}
