/* Finding whom a bounce is about, and whether it counts against them or against us. */

#include "actions/returns.h"

#include "actions/probe.h"
#include "actions/trouble.h"
#include "base/address.h"
#include "base/text.h"
#include "base/token.h"
#include "list/addresses.h"
#include "list/subscriber.h"
#include "list/tally.h"
#include "mail/diagnosis.h"
#include "send/verp.h"
#include "store/table.h"

/* Anyone can send a report, and each recipient in it costs time under the lock. */
enum { MOST_IN_A_REPORT = 50 };

/* Only long addresses have a short form, so few are hashed. */
static const char *find_by_hash(struct list *list, struct slice hash)
{
    size_t room = verp_room(slice_of(list_address(list, "return-9999999999")));
    struct table_cursor cursor = table_start(list->subscribers);
    for (struct subscriber one; subscriber_next(&cursor, &one);)
        if (address_ascii(one.address).len > room && slice_is_nocase(hash, verp_hash(one.address)))
            return text_string(one.address);
    return NULL;
}

static bool take_probe_token(struct slice *tag)
{
    return tag->len == 1 + TOKEN_LENGTH && slice_skip(tag, "p");
}

static void note_for(struct list *list, const char *recipient, const struct failure *failure)
{
    const char *cause = cause_in_words(failure->cause);
    bool is_ours = table_get(list->subscribers, slice_of(recipient)).len;
    if (is_ours && cause_counts(failure->cause)) {
        probe_note_failure(list, slice_of(recipient), text_format("%s: %s", cause, failure->words));
    } else if (is_ours && (cause_is_policy(failure->cause) || failure->cause == CAUSE_SIZE)) {
        trouble_note_rejection(list, recipient, failure);
    } else {
        const char *kind =
            text_format("ignore a report: %s", is_ours ? cause : "not about a subscriber");
        tally_log(list, kind, text_format("%s (%s)", kind, *recipient ? recipient : "?"));
    }
}

void returns_note(struct list *list, struct slice tag, const struct failure *failure)
{
    struct slice first = slice_of(text_lower(slice_cut(&tag, '-')));
    if (take_probe_token(&first)) {
        if (cause_counts(failure->cause))
            probe_bounced(list, first, cause_in_words(failure->cause));
        else
            note_for(list, failure->recipient, failure);
        return;
    }
    const char *recipient = token_is_valid(first) ? find_by_hash(list, first) : verp_recipient(tag);
    if (recipient)
        note_for(list, recipient, failure);
    else
        for (size_t i = 0; i < MOST_IN_A_REPORT && failure->words; i++, failure++)
            note_for(list, failure->recipient, failure);
}

/* Providers often leave the reader out of the report. */
void returns_note_complaint(struct list *list, struct slice tag, struct complaint complaint)
{
    slice_cut(&tag, '-');
    if (!*complaint.recipient)
        complaint.recipient = text_or_empty(verp_recipient(tag));
    trouble_note_complaint(list, &complaint);
}

void returns_note_refusal(struct list *list, struct slice tag, const struct failure *failure)
{
    if (take_probe_token(&tag))
        probe_bounced(list, tag, cause_in_words(failure->cause));
    else
        probe_note_failure(list, slice_of(failure->recipient), cause_in_words(failure->cause));
}
