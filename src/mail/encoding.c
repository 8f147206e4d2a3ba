/* Base64 and quoted-printable. */

#include "mail/encoding.h"

#include <stdlib.h>

#include <skalibs/fmtscan.h>

static const char base64[] = UPPER LOWER DIGITS "+/";

struct slice base64_decode(struct slice text)
{
    unsigned char value[256];
    memset(value, 64, sizeof value);
    for (unsigned char i = 0; i < 64; i++)
        value[(unsigned char)base64[i]] = i;

    stralloc bytes = {0};
    char *out = text_reserve(&bytes, text.len / 4 * 3 + 3);
    unsigned bits = 0, count = 0;
    for (size_t i = 0; i < text.len; i++) {
        unsigned six = value[(unsigned char)text.s[i]];
        if (text.s[i] == '=') /* some senders pad each line */
            count = 0;
        if (six == 64)
            continue;
        bits = (bits << 6 | six) & 0xffff;
        if ((count += 6) >= 8)
            out[bytes.len++] = (char)(bits >> (count -= 8));
    }
    return text_keep(&bytes);
}

void base64_add(stralloc *to, struct slice bytes)
{
    for (; bytes.len; bytes = slice_from(bytes, 3)) {
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (i < bytes.len ? (unsigned char)bytes.s[i] : 0U);
        for (size_t i = 0; i < 4; i++)
            text_add_char(to, i <= bytes.len ? base64[bits >> (18 - 6 * i) & 63] : '=');
    }
}

void base64_add_lines(stralloc *to, struct slice bytes, const char *line_end)
{
    enum { BYTES_PER_LINE = 57 };
    for (; bytes.len; bytes = slice_from(bytes, BYTES_PER_LINE)) {
        base64_add(to, slice_upto(bytes, BYTES_PER_LINE));
        text_add_string(to, line_end);
    }
}

void quoted_printable_add(stralloc *to, struct slice bytes, const char *line_end)
{
    enum { BREAK_AT = 72 };
    for (size_t start = to->len; bytes.len;) {
        if (slice_skip(&bytes, line_end)) {
            text_add_string(to, line_end);
            start = to->len;
            continue;
        }
        if (to->len - start > BREAK_AT) {
            text_add_format(to, "=%s", line_end);
            start = to->len;
        }
        unsigned char c = (unsigned char)*bytes.s;
        bytes = slice_from(bytes, 1);
        bool is_last = !bytes.len || slice_starts(bytes, line_end);
        if (c < ' ' || c > '~' || c == '=' || (c == ' ' && is_last))
            text_add_format(to, "=%02X", c);
        else
            text_add_char(to, (char)c);
    }
}

/* Turns each mark with two hex digits after it into that byte. */
static void add_unescaped(stralloc *to, struct slice text, char mark)
{
    for (size_t i = 0; i < text.len; i++) {
        char c = text.s[i];
        if (c == mark && i + 2 < text.len &&
            slice_all((struct slice){text.s + i + 1, 2}, DIGITS "ABCDEFabcdef")) {
            ucharn_scan(text.s + i + 1, &c, 1);
            i += 2;
        }
        text_add_char(to, c);
    }
}

/* Blanks at the end of a line are kept, against the RFC: senders of flowed text rely on that. */
struct slice quoted_printable_decode(struct slice text)
{
    stralloc bytes = {0};
    for (struct slice line; slice_line(&text, &line);) {
        struct slice trimmed = slice_trim_end(line, " \t");
        if (slice_last(trimmed) == '=') {
            add_unescaped(&bytes, slice_upto(trimmed, trimmed.len - 1), '=');
        } else {
            add_unescaped(&bytes, line, '=');
            text_add(&bytes, slice_between(slice_end(line), text.s));
        }
    }
    return text_keep(&bytes);
}

struct slice percent_decode(struct slice text)
{
    stralloc bytes = {0};
    add_unescaped(&bytes, text, '%');
    return text_keep(&bytes);
}

const char *percent_encode(struct slice bytes)
{
    stralloc text = {0};
    for (size_t i = 0; i < bytes.len; i++)
        text_add_format(&text, char_in(bytes.s[i], LETTERS DIGITS "-._~") ? "%c" : "%%%02X",
                        (unsigned char)bytes.s[i]);
    return text_keep(&text).s;
}
