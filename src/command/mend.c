/* Mending lines of mail. Packed, a line is a byte of flags, a byte of width, its text and LF. */

#include "command/mend.h"

#include "base/address.h"
#include "base/pool.h"
#include "base/utf8.h"
#include "mail/encoding.h"

enum { AFTER_BLANK = 4 };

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

static bool skip_scheme(struct slice *text)
{
    return slice_skip(text, "mailto:") || slice_skip(text, "http://") ||
           slice_skip(text, "https://") || slice_skip(text, "tel:");
}

/* The last word of the text, if it is no longer than an address. */
static struct slice last_word(struct slice text)
{
    text = slice_trim_end(text, " ");
    text = slice_from(text, text.len > LIMIT_ADDRESS ? text.len - LIMIT_ADDRESS : 0);
    const char *space = slice_find_last(text, ' ');
    return space ? slice_between(space + 1, slice_end(text)) : text;
}

/* Gmail leaves out the "mailto:". */
bool mend_sees_link(struct slice before, struct slice text)
{
    char open = slice_first(text);
    text = slice_from(text, 1);
    return char_in(open, "<[(") &&
           (skip_scheme(&text) || (open == '<' && slice_find_char(last_word(before), '@')));
}

/* Whether a link adds nothing to the text before it, and so was put there by a program. */
static bool is_decoration(struct slice before, struct slice link)
{
    struct slice target = slice_between(link.s + 1, slice_end(link) - 1);
    struct slice shown = slice_trim_end(slice_trim_end(before, " "), ">/.,\\"),
                 word = last_word(shown);
    bool is_mail = slice_starts(target, "mailto:"), is_phone = slice_starts(target, "tel:");
    bool has_scheme = skip_scheme(&target);
    target = slice_trim_end(target, "/.,\\");
    struct slice decoded = quoted_printable_decode(
        text_replace(text_replace(target, SLICE("="), SLICE("=3D")), SLICE("%"), SLICE("=")));
    if (address_equal(slice_from(word, slice_span(word, "<(")), decoded))
        return true;
    if (has_scheme && target.len &&
        (slice_ends(shown, text_string(target)) || slice_ends(shown, decoded.s)))
        return true;
    if (*link.s != '<' || !shown.len || !has_scheme)
        return false;
    if (is_phone)
        return char_in(slice_last(shown), DIGITS);
    /* A filter may have rewritten the target; then it sticks to a word that looks like a link. */
    bool rewritten = slice_search(target, "safelinks.") || slice_search(target, "urldefense.");
    return (slice_last(before) != ' ' || rewritten) && slice_find_char(word, is_mail ? '@' : '.');
}

static struct slice undecorate(struct slice line)
{
    enum { LONGEST_LINK = 2048 };
    if ((!slice_find_char(line, ':') && slice_find_char(line, '@') == slice_find_last(line, '@')) ||
        line.len > 2 * (size_t)LIMIT_LINE)
        return line;
    stralloc out = {0};
    while (line.len) {
        char closer = *line.s == '<' ? '>' : *line.s == '[' ? ']' : ')';
        const char *end = mend_sees_link(text_view(&out), line)
                              ? slice_find_char(slice_upto(line, LONGEST_LINK), closer)
                              : NULL;
        struct slice piece = end ? slice_between(line.s, end + 1) : slice_upto(line, 1);
        if (end && is_decoration(text_view(&out), piece))
            out.len -= slice_last(text_view(&out)) == ' ';
        else
            text_add(&out, piece);
        line = slice_from(line, piece.len);
    }
    return text_keep(&out);
}

static struct slice mend_content(struct slice line)
{
    line = undecorate(line);
    if (slice_starts(line, "setconfig"))
        line = text_replace(text_replace(line, SLICE("«"), SLICE("<<")), SLICE("≪"), SLICE("<<"));
    return slice_trim(line);
}

struct slice mend_line(struct slice line)
{
    line = mend_spaces(line);
    mend_unquote(&line);
    return mend_content(line);
}

static struct mended mend(struct slice text, bool is_mail)
{
    stralloc out = {0};
    bool after_blank = false, in_history = false;
    size_t mark = pool_mark();
    for (struct slice line; slice_line(&text, &line); pool_release(mark)) {
        size_t width = utf8_width(slice_upto(slice_trim_end(line, " "), 1024));
        line = is_mail ? mend_spaces(line) : text_replace(line, SLICE("\t"), SLICE(" "));
        enum origin origin = mend_unquote(&line) || in_history ? LINE_QUOTED : LINE_TYPED;
        if (is_mail)
            line = mend_content(line);
        if (is_mail && line.len && origin == LINE_TYPED &&
            mend_sees_framing(line, text, &in_history))
            origin = LINE_FRAMING;
        if (line.len) {
            text_add_char(&out, (char)(origin | (after_blank ? AFTER_BLANK : 0)));
            text_add_char(&out, (char)(width < 255 ? width : 255));
            text_add_line(&out, line);
        }
        after_blank = !line.len;
    }
    return (struct mended){text_keep(&out)};
}

struct mended mend_mail(struct slice text)
{
    return mend(text, true);
}

struct mended mend_file(struct slice text)
{
    return mend(text, false);
}

bool mend_next(struct mended *rest, struct line *line)
{
    const unsigned char *head = (const unsigned char *)rest->packed.s;
    if (!rest->packed.len)
        return false;
    rest->packed = slice_from(rest->packed, 2);
    *line = (struct line){slice_cut(&rest->packed, '\n'), head[0] % AFTER_BLANK,
                          head[0] & AFTER_BLANK, head[1]};
    return true;
}

struct slice mend_as_text(struct mended lines)
{
    stralloc text = {0};
    for (struct line line; mend_next(&lines, &line);) {
        text_add_string(&text, line.origin == LINE_TYPED ? "" : "> ");
        text_add_line(&text, line.text);
    }
    return text_keep(&text);
}
