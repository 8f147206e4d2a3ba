/* UTF-8. */

#include "base/utf8.h"

static bool is_character(uint32_t c)
{
    return c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
}

uint32_t utf8_next(struct slice *rest)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)rest->s;
    uint32_t c = bytes[0];
    *rest = slice_from(*rest, 1);
    if (c < 0x80)
        return c;
    size_t more = 1 + (c >= 0xe0) + (c >= 0xf0);
    if (c < 0xc0 || c > 0xf4 || more > rest->len)
        return UTF8_BAD;
    c &= 0x3fU >> more;
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return UTF8_BAD;
        c = c << 6 | (bytes[i] & 0x3f);
    }
    if (c < smallest[more] || !is_character(c))
        return UTF8_BAD;
    *rest = slice_from(*rest, more);
    return c;
}

void utf8_add(stralloc *text, uint32_t c)
{
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    if (!c || !is_character(c))
        c = UTF8_BAD;
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    text_add_char(text, (char)(lead[more] | c >> 6 * more));
    while (more--)
        text_add_char(text, (char)(0x80 | (c >> 6 * more & 0x3f)));
}

bool utf8_is_valid(struct slice text)
{
    if (slice_is_ascii(text))
        return true;
    while (text.len) {
        size_t before = text.len;
        if (utf8_next(&text) == UTF8_BAD && before - text.len == 1)
            return false;
    }
    return true;
}

static bool is_control(uint32_t c)
{
    return c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0x2028 || c == 0x2029;
}

bool utf8_is_plain(struct slice text)
{
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (c == UTF8_BAD || is_control(c))
            return false;
    }
    return true;
}

const char *utf8_one_line(struct slice text)
{
    if (utf8_is_plain(text))
        return text_string(text);
    stralloc line = {0};
    while (text.len) {
        uint32_t c = utf8_next(&text);
        utf8_add(&line, is_control(c) ? ' ' : c);
    }
    return text_keep(&line).s;
}

/* wcwidth(3) needs a locale, which an MTA does not give us. All wide scripts lie above U+1100. */
static size_t width_of(uint32_t c)
{
    return c < 0x1100 || (c >= 0x1e00 && c < 0x2300) ? 1 : 2;
}

size_t utf8_width(struct slice text)
{
    if (slice_is_ascii(text))
        return text.len;
    size_t width = 0;
    while (text.len)
        width += width_of(utf8_next(&text));
    return width;
}

struct slice utf8_fit(struct slice text, size_t columns)
{
    struct slice rest = text;
    for (size_t width = 0; rest.len;) {
        const char *at = rest.s;
        width += width_of(utf8_next(&rest));
        if (width > columns)
            return slice_between(text.s, at);
    }
    return text;
}
