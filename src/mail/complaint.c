/* Reading feedback reports. */

#include "mail/complaint.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/header.h"
#include "mail/words.h"

static const char *shortened(struct slice value)
{
    return text_string(utf8_fit(slice_of(words_decode(slice_upto(value, 1000))), 100));
}

/* The message, or only its header, follows the report. */
static struct slice reported_header(const struct part *report)
{
    const struct part *copy = report->sibling;
    if (!copy)
        return SLICE("");
    return copy->child ? copy->child->header : part_bytes(copy);
}

bool complaint_read(const struct message *message, struct complaint *complaint)
{
    const struct part *report = message->root->child;
    while (report && !part_is(report, "message/feedback-report"))
        report = report->sibling;
    if (!report || !part_is(message->root, "multipart/"))
        return false;

    /* The same form also carries praise, and the failures that a DMARC record asks to hear of. */
    struct slice fields = slice_trim(part_bytes(report));
    struct slice type = header_word(header_get(fields, "Feedback-Type"));
    if (slice_among_nocase(type, "not-spam auth-failure"))
        return false;

    struct slice named = slice_upto(header_get(fields, "Original-Rcpt-To"), LIMIT_LINE);
    struct person recipient;
    bool has_recipient =
        header_next_mailbox(&named, &recipient) && address_is_valid(slice_of(recipient.address));
    complaint->recipient = has_recipient ? recipient.address : "";

    struct person reporter;
    const char *subject = shortened(header_get(reported_header(report), "Subject"));
    complaint->words = text_format("%s, %s%s%s", shortened(type),
                                   message_author(message, &reporter) ? reporter.address : "?",
                                   *subject ? ": " : "", subject);
    return true;
}
