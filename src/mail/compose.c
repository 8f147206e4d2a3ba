/* Writing messages. */

#include "mail/compose.h"

#include <time.h>

#include "base/charset.h"
#include "base/token.h"
#include "base/utf8.h"
#include "mail/encoding.h"
#include "mail/header.h"

enum { FOLD_AT = 76, LONGEST_LINE = 998, BYTES_PER_WORD = 39, NAME_COLUMNS = 11 };

void compose_field(stralloc *mail, const char *name, const char *value)
{
    text_add_format(mail, "%s: %s\n", name, utf8_one_line(slice_of(value)));
}

static bool needs_encoding(struct slice text)
{
    if (!slice_is_ascii(text) || slice_find(text, SLICE("=?")))
        return true;
    while (text.len)
        if (slice_word(&text).len > FOLD_AT)
            return true;
    return false;
}

static size_t column_of(const stralloc *mail)
{
    const char *line = slice_find_last(text_view(mail), '\n');
    return mail->len - (line ? (size_t)(line + 1 - mail->s) : 0);
}

static void add_encoded(stralloc *mail, struct slice text)
{
    for (const char *gap = column_of(mail) > NAME_COLUMNS ? "\n " : " "; text.len; gap = "\n ") {
        size_t len = slice_upto(text, BYTES_PER_WORD).len;
        while (len < text.len && (text.s[len] & 0xc0) == 0x80)
            len--;
        text_add_format(mail, "%s=?utf-8?b?", gap);
        base64_add(mail, slice_upto(text, len));
        text_add_string(mail, "?=");
        text = slice_from(text, len);
    }
}

static void add_folded(stralloc *mail, size_t column, struct slice text)
{
    for (bool first = true; text.len; first = false) {
        struct slice word = slice_cut(&text, ' ');
        if (!first && word.len && column + word.len >= FOLD_AT) {
            text_add_char(mail, '\n');
            column = 0;
        }
        text_add_format(mail, " %.*s", SLICE_ARG(word));
        column += 1 + word.len;
    }
}

void compose_text_field(stralloc *mail, const char *name, const char *text)
{
    struct slice line = slice_trim(slice_of(utf8_one_line(slice_of(text))));
    text_add_format(mail, "%s:", name);
    if (needs_encoding(line) || line.len > LONGEST_LINE / 2)
        add_encoded(mail, line);
    else
        add_folded(mail, strlen(name) + 1, line);
    text_add_char(mail, '\n');
}

void compose_add_copy(stralloc *mail, struct slice bytes)
{
    size_t column = column_of(mail);
    bool is_first = !slice_find_char(slice_from(text_view(mail), mail->len - column), ' ');
    bool is_too_long = column + 1 + slice_span_not(bytes, " \t\r\n") > FOLD_AT ||
                       column + 1 + slice_span_not(bytes, "\r\n") > LONGEST_LINE;
    if (bytes.len)
        text_add_string(mail, is_too_long && !is_first ? "\n " : " ");
    text_add(mail, compose_line_ends(bytes, "\n"));
}

void compose_add_text(stralloc *mail, struct slice text, bool is_phrase)
{
    struct slice trimmed = slice_trim(text);
    if (needs_encoding(text))
        add_encoded(mail, text);
    else if (!is_phrase || !trimmed.len || slice_all(trimmed, LETTERS DIGITS " '-"))
        add_folded(mail, column_of(mail), trimmed);
    else
        text_add_format(mail, " %s", compose_quoted(trimmed));
}

const char *compose_quoted(struct slice text)
{
    text = text_replace(text_replace(text, SLICE("\\"), SLICE("\\\\")), SLICE("\""), SLICE("\\\""));
    return text_format("\"%.*s\"", SLICE_ARG(text));
}

void compose_mailbox_field(stralloc *mail, const char *name, struct person person)
{
    struct slice phrase = slice_trim(utf8_fit(slice_of(utf8_one_line(slice_of(person.name))), 200));
    const char *address = utf8_one_line(address_ascii(slice_of(person.address)));
    text_add_format(mail, "%s:", name);
    compose_add_text(mail, phrase, true);
    compose_add_copy(mail, slice_of(phrase.len ? text_format("<%s>", address) : address));
    text_add_char(mail, '\n');
}

void compose_date(stralloc *mail)
{
    compose_field(mail, "Date", text_time("%a, %d %b %Y %H:%M:%S +0000", time(NULL)));
}

void compose_message_id(stralloc *mail, struct slice domain)
{
    compose_field(
        mail, "Message-ID",
        text_format("<%s.%lld@%.*s>", token_random(), (long long)time(NULL), SLICE_ARG(domain)));
}

bool compose_is_safe(struct slice text)
{
    if (slice_find_char(text, '\r') || slice_find_char(text, '\0'))
        return false;
    for (struct slice line; slice_line(&text, &line);)
        if (line.len > LONGEST_LINE)
            return false;
    return true;
}

static void add_content(stralloc *mail, const char *type, struct slice text, bool base64)
{
    compose_field(mail, "Content-Type", text_format("%s; charset=utf-8", type));
    const char *as_it_is = slice_is_ascii(text) ? "7bit" : "8bit";
    compose_field(mail, "Content-Transfer-Encoding", base64 ? "base64" : as_it_is);
    text_add_char(mail, '\n');
    if (base64)
        base64_add_lines(mail, compose_line_ends(text, "\r\n"), "\n");
    else
        text_add(mail, text);
}

void compose_text(stralloc *mail, const char *type, struct slice text)
{
    add_content(mail, type, text, !compose_is_safe(text));
}

const char *compose_multipart(stralloc *mail, const char *subtype)
{
    const char *boundary = text_format("=_%s", token_random());
    text_add_format(mail, "Content-Type: multipart/%s; boundary=\"%s\"\n", subtype, boundary);
    text_add_string(mail, "Content-Transfer-Encoding: 8bit\n\n");
    return boundary;
}

void compose_delimiter(stralloc *mail, const char *boundary)
{
    text_add_format(mail, "\n--%s\n", boundary);
}

void compose_enclosure(stralloc *mail, struct slice message)
{
    text_add_string(mail, "Content-Type: message/rfc822\nContent-Transfer-Encoding: 8bit\n\n");
    text_add(mail, compose_line_ends(message, "\n"));
}

void compose_close(stralloc *mail, const char *boundary)
{
    text_add_format(mail, "\n--%s--\n", boundary);
}

struct slice compose_line_ends(struct slice text, const char *line_end)
{
    if (slice_find_char(text, '\r'))
        text = text_replace(text, SLICE("\r\n"), SLICE("\n"));
    return line_end[1] ? text_replace(text, SLICE("\n"), slice_of(line_end)) : text;
}

static bool has_delimiter_line(struct slice text)
{
    for (struct slice line; slice_line(&text, &line);)
        if (slice_skip(&line, "--") && slice_trim(line).len)
            return true;
    return false;
}

void compose_replacement(stralloc *mail, const struct part *part, const char *type,
                         struct slice text)
{
    stralloc fresh = {0};
    header_copy_except(&fresh, part->header,
                       "Content-Type Content-Transfer-Encoding Content-Length Content-MD5");
    if (header_has(part->header, "From") && !header_has(part->header, "MIME-Version"))
        compose_field(&fresh, "MIME-Version", "1.0");
    /* Text that came encoded may hold the boundary of the multipart around it. */
    bool was_encoded = part_bytes(part).s != part->body.s || charset_wide(part->body);
    bool risky = was_encoded && has_delimiter_line(text);
    add_content(&fresh, type, text, risky || !compose_is_safe(text));
    text_add(mail, compose_line_ends(text_keep(&fresh),
                                     slice_find_char(part->header, '\r') ? "\r\n" : "\n"));
}
