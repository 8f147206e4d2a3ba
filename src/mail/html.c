/* HTML to text, in one pass and with no tree: only line breaks, quoting and hiding matter. */

#include "mail/html.h"

#include "base/text.h"
#include "base/utf8.h"
#include "mail/entity.h"

/* An element whose style holds until it is closed. */
struct scope {
    struct slice name;
    size_t depth;
};

struct page {
    stralloc text;
    size_t quotes, pre; /* open blockquote and pre elements */
    struct scope literal, hidden;
    bool in_line, space;
};

static void end_line(struct page *page)
{
    text_add_char(&page->text, '\n');
    page->in_line = page->space = false;
}

static void add_character(struct page *page, uint32_t c)
{
    bool literal = page->pre || page->literal.depth;
    if (page->hidden.depth)
        return;
    if (c == '\n' && literal) {
        end_line(page);
    } else if (c < 0x80 && char_is_space((char)c) && !literal) {
        page->space = page->in_line;
    } else {
        if (!page->in_line && page->quotes)
            text_add_string(&page->text, "> ");
        if (page->space)
            text_add_char(&page->text, ' ');
        utf8_add(&page->text, c);
        page->in_line = true;
        page->space = false;
    }
}

static void skip_past(struct slice *rest, const char *end)
{
    const char *at = slice_find_nocase(*rest, end);
    *rest = slice_between(at ? at + strlen(end) : slice_end(*rest), slice_end(*rest));
}

/* Takes the attributes and the closing bracket. */
static struct slice take_attributes(struct slice *rest)
{
    size_t i = 0;
    for (char quote = 0, previous = 0; i < rest->len && (quote || rest->s[i] != '>'); i++) {
        char c = rest->s[i];
        if (quote && c == quote)
            quote = 0;
        else if (!quote && previous == '=' && char_in(c, "\"'"))
            quote = c;
        if (!char_is_space(c))
            previous = c;
    }
    struct slice attributes = slice_upto(*rest, i);
    *rest = slice_from(*rest, i + 1);
    return attributes;
}

static bool has_style(struct slice attributes, const char *property, const char *value)
{
    const char *at = slice_find_nocase(attributes, property);
    return at &&
           slice_starts_nocase(
               slice_trim(slice_between(at + strlen(property), slice_end(attributes))), value);
}

static void count(size_t *open, bool closing)
{
    if (!closing)
        ++*open;
    else if (*open)
        --*open;
}

static void follow(struct scope *scope, struct slice name, bool closing, bool has_the_style)
{
    if (scope->depth && slice_equal_nocase(name, scope->name))
        count(&scope->depth, closing);
    else if (!scope->depth && has_the_style &&
             !slice_among_nocase(name, "img br hr input meta link"))
        *scope = (struct scope){name, 1};
}

static void obey_tag(struct page *page, struct slice name, bool closing, struct slice attributes)
{
    static const char blocks[] = "div p blockquote pre li tr hr table ul ol dl dt dd h1 h2 h3 h4 "
                                 "h5 h6 address article center footer header section";
    if (slice_is_nocase(name, "br") || (page->in_line && slice_among_nocase(name, blocks)))
        end_line(page);
    if (slice_among_nocase(name, "td th"))
        page->space = page->in_line;
    if (slice_is_nocase(name, "blockquote"))
        count(&page->quotes, closing);
    if (slice_is_nocase(name, "pre"))
        count(&page->pre, closing);
    follow(&page->literal, name, closing, has_style(attributes, "white-space:", "pre"));
    follow(&page->hidden, name, closing, has_style(attributes, "display:", "none"));
}

/* Takes markup off *rest, if that is what starts there. */
static bool take_markup(struct page *page, struct slice *rest)
{
    struct slice tag = slice_from(*rest, 1);
    if (slice_skip(&tag, "!--")) {
        skip_past(&tag, "-->");
    } else if (char_in(slice_first(tag), "!?")) {
        skip_past(&tag, ">");
    } else {
        bool closing = slice_skip(&tag, "/");
        struct slice name = slice_upto(tag, slice_span(tag, LETTERS DIGITS ":-"));
        tag = slice_from(tag, name.len);
        /* An <address@example.com> that its sender did not escape is text. */
        if (!char_in(slice_first(name), LETTERS) || !char_in(slice_first(tag), " \t\r\n/>"))
            return false;
        struct slice attributes = take_attributes(&tag);
        if (!closing && slice_last(attributes) != '/' &&
            slice_among_nocase(name, "style script title template")) {
            skip_past(&tag, text_format("</%.*s", SLICE_ARG(name)));
            skip_past(&tag, ">");
        }
        obey_tag(page, name, closing, attributes);
    }
    *rest = tag;
    return true;
}

struct slice html_from_text(struct slice text)
{
    text = text_replace(text_replace(text, SLICE("&"), SLICE("&amp;")), SLICE("<"), SLICE("&lt;"));
    return slice_of(text_format("<pre style=\"white-space: pre-wrap\">\n%s</pre>\n", text.s));
}

struct slice html_to_text(struct slice html)
{
    struct page page = {0};
    for (uint32_t previous = 0, c; html.len; previous = c) {
        c = *html.s == '&' ? entity_take(&html) : 0;
        if (c) {
            add_character(&page, c);
            c = 0;
        } else if (*html.s != '<' || previous == '<' || !take_markup(&page, &html)) {
            add_character(&page, c = utf8_next(&html));
        }
    }
    if (page.in_line)
        end_line(&page);
    return text_keep(&page.text);
}
