/* Removing the links that mail programs put after addresses. */

#include "typed/links.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/text.h"
#include "mail/encoding.h"

static bool skip_scheme(struct slice *text)
{
    return slice_skip_nocase(text, "mailto:") || slice_skip_nocase(text, "http://") ||
           slice_skip_nocase(text, "https://") || slice_skip_nocase(text, "tel:");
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
bool links_start_here(struct slice before, struct slice text)
{
    char open = slice_first(text);
    text = slice_from(text, 1);
    return char_in(open, "<[(") &&
           (skip_scheme(&text) || (open == '<' && slice_find_char(last_word(before), '@')));
}

static bool is_a_filters(struct slice link)
{
    return slice_find_nocase(link, "safelinks.") || slice_find_nocase(link, "urldefense.");
}

bool links_lead_to(struct slice link, struct slice target)
{
    return is_a_filters(link) && slice_find(percent_decode(link), slice_trim_end(target, ".,/"));
}

/* Whether a link adds nothing to the text before it, and so was put there by a program. */
static bool is_decoration(struct slice before, struct slice link)
{
    struct slice target = slice_between(link.s + 1, slice_end(link) - 1);
    struct slice shown = slice_trim_end(slice_trim_end(before, " "), ">/.,\\"),
                 word = last_word(shown);
    bool is_mail = slice_starts_nocase(target, "mailto:"),
         is_phone = slice_starts_nocase(target, "tel:");
    bool has_scheme = skip_scheme(&target);
    target = slice_trim_end(target, "/.,\\");
    struct slice decoded = percent_decode(target);
    if (address_equal(slice_from(word, slice_span(word, "<(")), decoded))
        return true;
    if (has_scheme && target.len &&
        (slice_ends_nocase(shown, text_string(target)) || slice_ends_nocase(shown, decoded.s)))
        return true;
    if (*link.s != '<' || !shown.len || !has_scheme)
        return false;
    if (is_phone)
        return char_in(slice_last(shown), DIGITS);
    /* A filter may have rewritten the target; then it sticks to a word that looks like a link. */
    return (slice_last(before) != ' ' || is_a_filters(target)) &&
           slice_find_char(word, is_mail ? '@' : '.');
}

/* With no scheme: an address or its domain once more, a phone number, or the [1] of a footnote. */
static bool is_bare_link(struct slice word, char open, struct slice target)
{
    if (open == '[' && slice_all(target, DIGITS))
        return slice_span_not(word, ".@") < word.len;
    if (open == '[' && slice_find_char(target, '.') && slice_find_nocase(word, text_string(target)))
        return true;
    if (open == '<' && slice_all(target, DIGITS "%+-()."))
        return char_in(slice_last(word), DIGITS);
    return open != '(' && slice_find_char(word, '@') && slice_find_char(target, '@');
}

bool links_look_added(struct slice before, struct slice link, bool is_apart)
{
    struct slice word = slice_trim_end(last_word(before), ".,"), target = slice_from(link, 1);
    struct slice scheme = slice_upto(target, slice_span(target, LETTERS "-"));
    if (!scheme.len || slice_first(slice_from(target, scheme.len)) != ':')
        return is_bare_link(word, *link.s, target);
    if (*link.s != '<' && !skip_scheme(&target))
        return false;
    if (slice_last(word) == '=') /* the first value of a parameter */
        return false;
    return !is_apart || !slice_among_nocase(scheme, "http https mailto") ||
           slice_span_not(word, ".@") < word.len || slice_find_nocase(target, "maps");
}

char links_closing_bracket(char opening)
{
    if (opening == '<')
        return '>';
    return opening == '[' ? ']' : ')';
}

struct slice links_remove(struct slice line)
{
    enum { LONGEST_LINK = 2048 };
    if ((!slice_find_char(line, ':') && slice_find_char(line, '@') == slice_find_last(line, '@')) ||
        line.len > 2 * (size_t)LIMIT_LINE)
        return line;
    stralloc out = {0};
    while (line.len) {
        const char *end = NULL;
        if (links_start_here(text_view(&out), line))
            end = slice_find_char(slice_upto(line, LONGEST_LINK), links_closing_bracket(*line.s));
        struct slice piece = end ? slice_between(line.s, end + 1) : slice_upto(line, 1);
        if (end && is_decoration(text_view(&out), piece))
            out.len -= slice_last(text_view(&out)) == ' ';
        else
            text_add(&out, piece);
        line = slice_from(line, piece.len);
    }
    return text_keep(&out);
}
