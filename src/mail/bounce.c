/* Reading bounces. This may err: only the bounce of a probe disables an address. */

#include "mail/bounce.h"

#include "base/address.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "mail/body.h"
#include "mail/header.h"

enum { MOST_TEXT = 256 << 10, MOST_EVIDENCE = 8 << 10 };

/* The first row with a matching status code or phrase decides. A code has lost its class digit. */
static const struct {
    bool counts;
    const char *why, *codes, *phrases;
} rules[] = {
    {false, "a delay notice", "",
     "has been delayed|is delayed|not yet been delivered|warning message only|a warning only|"
     "will be retried|will keep trying|will retry|attempts will continue|delivery incomplete"},
    {false, "the sender was refused", "1.7 1.8",
     "after mail from|reply to mail from|sender was rejected|sender address rejected|sender "
     "verify"},
    {true, "no such address", "1.1 1.2 1.3 1.6 1.10", ""},
    {false, "refused by policy", "7. 6. 2.3 3.4", ""},
    {true, "no such address", "",
     "recipient address rejected: access denied|user unknown|unknown user|no such user|no "
     "mailbox|unknown recipient|invalid recipient|"
     "recipient not found|user not found|may not exist|be found at|t found at|unknown host|host "
     "not found|no mx"},
    {false, "refused as spam or by policy", "",
     "spam|virus|blocked|blacklist|blocklist|block "
     "list|banned|abuse|reputation|policy|dmarc|spf|dkim|"
     "authenticat|access denied|reverse dns|ptr record|not verified|relaying|relay access|rate "
     "limit|at a rate|"
     "too many|too large|size limit|violation|initial connection|from: domain|content rejected|550 "
     "rejected|message rejected"},
    {false, "a fault between the servers", "5.1 5.2 5.3 5.4", ""},
    {true, "the mailbox is full", "2.2", "quota|mailbox full|mailbox is full"},
    {true, "delivery was given up", "", NULL},
};

static bool has_phrase(struct slice text, const char *phrases)
{
    for (struct slice rest = slice_of(phrases); rest.len;)
        if (slice_find(text, slice_cut(&rest, '|')))
            return true;
    return false;
}

/* "1.1" from a word such as "5.1.1", "550-5.1.1" or "(#5.1.1)"; empty for any other. */
static struct slice code_in(struct slice word)
{
    if (slice_span(word, DIGITS) == 3 && slice_first(slice_from(word, 3)) == '-')
        word = slice_from(word, 4);
    word = slice_trim_end(slice_from(word, slice_span(word, "(#'")), ").,;:'");
    if (!slice_skip(&word, "5.") && !slice_skip(&word, "4."))
        return SLICE("");
    bool is_code = slice_span(word, DIGITS) == 1 && slice_first(slice_from(word, 1)) == '.' &&
                   slice_all(slice_from(word, 2), DIGITS);
    return is_code ? word : SLICE("");
}

static bool has_code(struct slice text, const char *codes)
{
    while (text.len) {
        struct slice code = code_in(slice_word(&text));
        if (code.len &&
            (slice_among_nocase(code, codes) || slice_among_nocase(slice_upto(code, 2), codes)))
            return true;
    }
    return false;
}

/* In lower case with single spaces, and without addresses and links, which may spell anything. */
static struct slice evidence_in(struct slice text)
{
    stralloc words = {0};
    for (text = slice_upto(text, MOST_EVIDENCE); text.len;) {
        struct slice word = slice_word(&text);
        if (slice_starts_nocase(word, "FROM:<"))
            word = SLICE("from");
        if (slice_find_char(word, '@') || slice_find(word, SLICE("://")))
            continue;
        text_add(&words, word);
        text_add_char(&words, ' ');
    }
    return slice_of(text_lower(text_keep(&words)));
}

static void add(stralloc *failures, struct slice recipient, bool counts, const char *why)
{
    struct failure failure = {address_is_valid(recipient) ? text_string(recipient) : "", counts,
                              why};
    text_add_item(failures, failure);
}

static void judge(stralloc *failures, struct slice recipient, struct slice text)
{
    size_t i = 0, mark = pool_mark();
    struct slice evidence = evidence_in(text);
    while (rules[i].phrases && !has_code(evidence, rules[i].codes) &&
           !has_phrase(evidence, rules[i].phrases))
        i++;
    pool_release(mark);
    add(failures, recipient, rules[i].counts, rules[i].why);
}

/* What the report itself says, without the copy of the message that follows. */
static struct slice report_prose(const struct message *message)
{
    const struct part *part = message->root;
    while (part->child && part_is(part, "multipart/") && !part_is(part, "multipart/alternative"))
        part = part->child;
    struct slice text = slice_upto(body_text(part), MOST_TEXT), rest = text;
    for (struct slice line; slice_line(&rest, &line);) {
        bool ruled = char_in(slice_first(slice_trim(line)), "-|") ||
                     slice_starts_nocase(slice_trim(line), "Below");
        if ((ruled && (slice_find_nocase(line, "copy") || slice_find_nocase(line, "original") ||
                       slice_find_nocase(line, "text follows"))) ||
            slice_starts_nocase(line, "Received:") || slice_starts_nocase(line, "Return-Path:") ||
            slice_starts_nocase(line, "Original message"))
            return slice_between(text.s, line.s);
    }
    return text;
}

static struct slice take_paragraph(struct slice *rest)
{
    *rest = slice_from(*rest, slice_span(*rest, " \t\r\n"));
    const char *start = rest->s;
    for (struct slice line; slice_line(rest, &line) && slice_trim(line).len;)
        ;
    return slice_between(start, rest->s);
}

static void read_status(stralloc *failures, struct slice status, struct slice prose)
{
    for (status = slice_upto(status, MOST_TEXT); status.len;) {
        struct slice block = take_paragraph(&status),
                     action = header_word(header_get(block, "Action"));
        struct slice recipient =
            header_get(block, header_has(block, "Original-Recipient") ? "Original-Recipient"
                                                                      : "Final-Recipient");
        struct slice diagnosis = header_get(block, "Diagnostic-Code");
        slice_cut(&recipient, ';');
        recipient = slice_trim_end(slice_from(recipient, slice_span(recipient, " <")), "> ");
        if (slice_is_nocase(action, "failed"))
            judge(failures, recipient,
                  slice_of(text_format(
                      "%.*s %.*s", SLICE_ARG(header_get(block, "Status")),
                      SLICE_ARG(diagnosis.len ? diagnosis : slice_upto(prose, MOST_EVIDENCE)))));
        else if (action.len)
            add(failures, recipient, false,
                slice_is_nocase(action, "delayed") ? "a delay notice" : "a notice of delivery");
    }
}

/* qmail gives each recipient a paragraph that starts with "<address>:". */
static void read_paragraphs(stralloc *failures, struct slice prose)
{
    while (prose.len) {
        struct slice paragraph = take_paragraph(&prose), line;
        if (slice_line(&paragraph, &line) && slice_skip(&line, "<") && slice_ends(line, ">:") &&
            paragraph.len > 1)
            judge(failures, slice_upto(line, line.len - 2), paragraph);
    }
}

static bool is_report(const struct message *message, struct slice prose)
{
    struct slice from = header_get(message->header, "From");
    if (slice_find_nocase(from, "mailer-daemon") || slice_find_nocase(from, "postmaster") ||
        header_has(message->header, "X-Failed-Recipients"))
        return true;
    struct slice evidence = evidence_in(prose);
    return !has_phrase(evidence,
                       "out of office|out of the office|vacation|holiday|on leave|i am away") &&
           has_phrase(evidence,
                      "not be delivered|unable to deliver|able to deliver "
                      "your|undeliverable|delivery has failed|"
                      "delivery failed|failed permanently|attempting to deliver|did not reach");
}

const struct failure *bounce_read(const struct message *message)
{
    stralloc failures = {0};
    struct slice prose = report_prose(message);
    for (const struct part *part = message->root;
         part && !failures.len && !part_is(part, "message/rfc822"); part = part->following) {
        if (part_is(part, "message/delivery-status") ||
            part_is(part, "message/global-delivery-status"))
            read_status(&failures, part_bytes(part), prose);
        if (part_is(part, "message/disposition-notification") ||
            part_is(part, "message/feedback-report"))
            add(&failures, SLICE(""), false, "a receipt or a complaint");
    }
    if (!failures.len && !is_report(message, prose))
        add(&failures, SLICE(""), false, "not a report of failure; a vacation reply, perhaps");
    if (!failures.len)
        read_paragraphs(&failures, prose);
    if (!failures.len)
        judge(&failures, header_get(message->header, "X-Failed-Recipients"), prose);
    return text_keep_array(&failures, sizeof(struct failure));
}
