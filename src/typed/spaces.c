/* The part of mending that deals with odd spaces, invisible characters and quote marks. */

#include "typed/lines.h"

#include "base/utf8.h"

static bool is_odd_space(uint32_t c)
{
    return c == '\t' || c == '\r' || c == '\f' || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) ||
           c == 0x202f || c == 0x205f || c == 0x3000;
}

static bool is_invisible(uint32_t c)
{
    return c == 0xad || c == 0x200b || c == 0x200e || c == 0x200f || (c >= 0x202a && c <= 0x202e) ||
           (c >= 0x2060 && c <= 0x2069) || c == 0xfeff || c == 0xfffc;
}

static bool is_joiner(uint32_t c)
{
    return c == 0x200c || c == 0x200d;
}

bool mend_alters(uint32_t c)
{
    return is_odd_space(c) || is_invisible(c) || is_joiner(c);
}

struct slice mend_spaces(struct slice line)
{
    if (slice_is_ascii(line) && slice_span_not(line, "\t\r\f") == line.len)
        return line;
    stralloc out = {0};
    for (uint32_t c, previous = 0; line.len; previous = c) {
        c = utf8_next(&line);
        /* Joiners mean something inside Persian words and emoji, and nothing beside ASCII. */
        bool idle = is_joiner(c) && (previous < 0x80 || !(slice_first(line) & 0x80));
        if (!is_invisible(c) && !idle)
            utf8_add(&out, is_odd_space(c) ? ' ' : c);
    }
    return text_keep(&out);
}

/* The length of the quote mark that the text starts with: ">", "| " or "Ada> ". */
static size_t quote_mark(struct slice text)
{
    size_t initials = slice_span(slice_upto(text, 10), LETTERS);
    if (slice_first(text) == '>' || slice_is(slice_upto(text, 2), "| ") || slice_is(text, "|"))
        return 1;
    return initials && slice_starts(slice_from(text, initials), "> ") ? initials + 1 : 0;
}

bool mend_sees_quote(struct slice text)
{
    return quote_mark(text);
}

bool mend_unquote(struct slice *line)
{
    bool quoted = false;
    for (size_t n; (n = quote_mark(*line = slice_trim(*line))); quoted = true)
        *line = slice_from(*line, n);
    return quoted;
}
