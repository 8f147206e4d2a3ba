/* Reading bounces. This may err: only the bounce of a probe disables an address. */

#include "mail/bounce.h"

#include "base/address.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/body.h"
#include "mail/header.h"
#include "mail/words.h"

enum { MOST_TEXT = 256 << 10, MOST_PROSE = 8 << 10, WIDEST_WORDS = 500 };

static void add(stralloc *failures, struct slice recipient, enum cause cause, const char *words)
{
    struct failure failure = {address_is_valid(recipient) ? text_string(recipient) : "", cause,
                              words};
    text_add_item(failures, failure);
}

/* Such as "550" or "550-5.7.1". */
static bool is_reply_code(struct slice word)
{
    return char_in(slice_first(word), "45") && slice_span(word, DIGITS) == 3 &&
           (word.len == 3 || char_in(word.s[3], "-:"));
}

/* What the server said: from its first reply code on, less the codes that start further lines. */
static const char *quotation(struct slice text)
{
    stralloc words = {0};
    struct slice code = SLICE("");
    for (text = slice_upto(text, MOST_PROSE); text.len;) {
        struct slice word = slice_word(&text);
        if (is_reply_code(word) && code.len && !memcmp(word.s, code.s, 3))
            continue;
        if (is_reply_code(word) && !code.len) {
            code = word;
            words.len = 0;
        }
        text_add(&words, word);
        text_add_char(&words, ' ');
    }
    return text_string(
        slice_trim(utf8_fit(slice_of(utf8_one_line(text_keep(&words))), WIDEST_WORDS)));
}

static void judge(stralloc *failures, struct slice recipient, struct slice text)
{
    add(failures, recipient, diagnose(text), quotation(text));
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

static struct slice recipient_in(struct slice block)
{
    const char *name =
        header_has(block, "Original-Recipient") ? "Original-Recipient" : "Final-Recipient";
    struct slice recipient = header_get(block, name);
    slice_cut(&recipient, ';');
    return slice_trim_end(slice_from(recipient, slice_span(recipient, " <")), "> ");
}

/* Status: is often only the reporting server's guess, so a code in the diagnosis outranks it. */
static struct slice evidence_in(struct slice block, struct slice prose)
{
    struct slice diagnosis = header_get(block, "Diagnostic-Code");
    if (diagnosis_has_code(diagnosis))
        return diagnosis;
    if (!diagnosis.len)
        diagnosis = slice_upto(prose, MOST_PROSE);
    return slice_of(
        text_format("%.*s %.*s", SLICE_ARG(header_get(block, "Status")), SLICE_ARG(diagnosis)));
}

static void read_status(stralloc *failures, struct slice status, struct slice prose)
{
    for (status = slice_upto(status, MOST_TEXT); status.len;) {
        struct slice block = take_paragraph(&status);
        struct slice action = header_word(header_get(block, "Action"));
        if (slice_starts_nocase(action, "fail") || slice_is_nocase(action, "expired"))
            judge(failures, recipient_in(block), evidence_in(block, prose));
        else if (action.len)
            add(failures, recipient_in(block),
                slice_is_nocase(action, "delayed") ? CAUSE_DELAY : CAUSE_DELIVERED, "");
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

/* Bounces are marked "auto-replied" too, so that alone says nothing. */
static bool is_marked_as_vacation(struct slice header)
{
    struct slice subject = slice_of(words_decode(header_get(header, "Subject")));
    return header_has(header, "X-Autoreply") || header_has(header, "X-Autorespond") ||
           header_has(header, "X-Vacation") ||
           slice_is_nocase(header_get(header, "Precedence"), "auto_reply") ||
           slice_find_nocase(header_get(header, "Auto-Submitted"), "vacation") ||
           slice_starts_nocase(subject, "Auto:") ||
           diagnosis_has_phrase(
               slice_cut(&subject, ':'),
               "automatic reply|auto reply|auto-reply|autoreply|out of office|out "
               "of the office|abwesenheit|automatische antwort|automatisch antwoord|ponse "
               "automatique|respuesta autom|resposta autom|risposta automatica|autosvar");
}

static bool has_reply_code(struct slice text)
{
    for (text = slice_upto(text, MOST_PROSE); text.len;)
        if (is_reply_code(slice_word(&text)))
            return true;
    return false;
}

static bool tells_of_failure(struct slice prose)
{
    return (has_reply_code(prose) && diagnosis_has_code(prose)) ||
           diagnosis_has_phrase(
               prose, "not be delivered|not delivered|unable to deliver|able to deliver your|"
                      "undeliverable|delivery has failed|delivery failed|failed permanently|"
                      "permanent error|attempting to deliver|did not reach|delivery problems|"
                      "user unknown|unknown user");
}

static bool is_report(const struct message *message, struct slice prose)
{
    struct slice header = message->header;
    struct slice from = header_get(header, "From");
    if (header_has(header, "X-Failed-Recipients"))
        return true;
    if (is_marked_as_vacation(header))
        return false;

    bool is_daemon = slice_find_nocase(from, "mailer-daemon");
    bool is_marked = header_has(header, "Auto-Submitted") || header_has(header, "Precedence");
    if (is_daemon && !is_marked)
        return true;
    if (diagnosis_has_phrase(prose, "out of office|out of the office|vacation|holiday|on leave|"
                                    "i am away|i'm away|currently away|urlaub|abwesend"))
        return false;
    bool is_postmaster =
        slice_find_nocase(from, "postmaster") || slice_find_nocase(from, "post_master");
    return is_daemon || (is_postmaster && !is_marked) || tells_of_failure(prose);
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
            add(&failures, SLICE(""), CAUSE_RECEIPT, "");
    }
    if (!failures.len && !is_report(message, prose))
        add(&failures, SLICE(""), CAUSE_NO_REPORT, "");
    if (!failures.len)
        read_paragraphs(&failures, prose);
    if (!failures.len)
        judge(&failures, header_get(message->header, "X-Failed-Recipients"), prose);
    return text_keep_array(&failures, sizeof(struct failure));
}
