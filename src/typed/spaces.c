/* Odd spaces and invisible characters. */

#include "typed/spaces.h"

#include "base/text.h"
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

bool spaces_would_change(uint32_t c)
{
    return is_odd_space(c) || is_invisible(c) || is_joiner(c);
}

struct slice spaces_normalize(struct slice line)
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
