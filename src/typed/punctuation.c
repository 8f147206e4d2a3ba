/* Turning typographic punctuation back into what was typed. */

#include "typed/punctuation.h"

#include "base/text.h"
#include "base/utf8.h"

static const char *as_typed(uint32_t c)
{
    if (c == 0x2010 || c == 0x2011 || c == 0x2012 || c == 0x2212)
        return "-";
    if (c >= 0x2013 && c <= 0x2015)
        return "--";
    if (c >= 0x2018 && c <= 0x201b)
        return "'";
    if ((c >= 0x201c && c <= 0x201f) || c == 0xab || c == 0xbb)
        return "\"";
    return c == 0x2026 ? "..." : NULL;
}

struct slice punctuation_to_ascii(struct slice text)
{
    stralloc out = {0};
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (as_typed(c))
            text_add_string(&out, as_typed(c));
        else
            utf8_add(&out, c);
    }
    return text_keep(&out);
}

struct slice punctuation_plainest(struct slice text)
{
    return text_replace(punctuation_to_ascii(text), SLICE("--"), SLICE("-"));
}

bool punctuation_only_differs(struct slice a, struct slice b)
{
    return slice_equal(a, b) ||
           (!slice_is_ascii(a) && slice_equal(punctuation_plainest(a), punctuation_plainest(b)));
}

/* Names keep their punctuation, apart from quotation marks around the whole. */
static struct slice restore_name(struct slice name)
{
    struct slice plain = punctuation_to_ascii(name), inner = name;
    if (plain.len < 2 || *plain.s != '"' ||
        slice_find_char(slice_from(plain, 1), '"') != slice_end(plain) - 1)
        return name;
    utf8_next(&inner);
    while ((slice_last(inner) & 0xc0) == 0x80)
        inner.len--;
    return slice_of(text_format("\"%.*s\"", SLICE_ARG(slice_upto(inner, inner.len - 1))));
}

struct slice punctuation_restore_arguments(struct slice arguments)
{
    if (slice_is_ascii(arguments))
        return arguments;
    stralloc out = {0};
    for (struct slice rest = arguments; rest.len; arguments = rest) {
        struct slice word = punctuation_to_ascii(slice_word(&rest));
        if (*word.s != '-' || slice_find_char(word, '@'))
            break;
        text_add_format(&out, "--%s ", word.s + slice_span(word, "-"));
    }
    const char *address = slice_find_last(arguments, '<');
    if (address) {
        text_add(&out, restore_name(slice_trim(slice_between(arguments.s, address))));
        text_add_char(&out, ' ');
    }
    text_add(&out, punctuation_to_ascii(address ? slice_between(address, slice_end(arguments))
                                                : arguments));
    return slice_trim(text_keep(&out));
}
