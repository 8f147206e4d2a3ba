/* Reading headers. */

#include "mail/header.h"

#include "base/limit.h"
#include "base/utf8.h"
#include "mail/encoding.h"
#include "mail/words.h"

bool header_next(struct slice *rest, struct field *field)
{
    size_t len = 0;
    while (len < rest->len && rest->s[len] > ' ' && rest->s[len] < 0x7f && rest->s[len] != ':')
        len++;
    struct slice after = slice_from(*rest, len), line;
    after = slice_from(after, slice_span(after, " \t"));
    if (!len || !slice_skip(&after, ":"))
        return false;
    const char *value = after.s;
    while (slice_line(&after, &line) && char_in(slice_first(after), " \t"))
        ;
    *field = (struct field){slice_upto(*rest, len), slice_trim(slice_between(value, after.s)),
                            slice_between(rest->s, after.s)};
    *rest = after;
    return true;
}

static bool find(struct slice header, const char *name, struct field *field)
{
    while (header_next(&header, field))
        if (slice_is_nocase(field->name, name))
            return true;
    return false;
}

struct slice header_get(struct slice header, const char *name)
{
    struct field field;
    return find(header, name, &field) ? field.value : SLICE("");
}

bool header_has(struct slice header, const char *name)
{
    struct field field;
    return find(header, name, &field);
}

static bool is_named(struct slice name, const char *names)
{
    for (struct slice rest = slice_of(names); rest.len;) {
        struct slice one = slice_word(&rest);
        if (slice_equal_nocase(slice_last(one) == '-' ? slice_upto(name, one.len) : name, one))
            return true;
    }
    return false;
}

static void copy(stralloc *to, struct slice header, const char *names, bool named)
{
    for (struct field field; header_next(&header, &field);) {
        if (is_named(field.name, names) != named)
            continue;
        text_add(to, field.raw);
        if (slice_last(field.raw) != '\n')
            text_add_char(to, '\n');
    }
}

void header_copy_only(stralloc *to, struct slice header, const char *names)
{
    copy(to, header, names, true);
}

void header_copy_except(stralloc *to, struct slice header, const char *names)
{
    copy(to, header, names, false);
}

/* Skips white space and (comments), and says whether there was any. */
static bool skip_gap(struct slice *rest)
{
    size_t i = 0;
    for (size_t depth = 0; i < rest->len; i++) {
        char c = rest->s[i];
        if (c == '(')
            depth++;
        else if (depth && c == ')')
            depth--;
        else if (depth && c == '\\')
            i++;
        else if (!depth && !char_is_space(c))
            break;
    }
    *rest = slice_from(*rest, i);
    return i;
}

static struct slice take_token(struct slice *rest, const char *ends)
{
    skip_gap(rest);
    if (slice_first(*rest) == '"')
        return address_unquote(rest);
    struct slice token = slice_upto(*rest, slice_span_not(*rest, ends));
    *rest = slice_from(*rest, token.len);
    return token;
}

struct slice header_word(struct slice value)
{
    return take_token(&value, "; \t\r\n(");
}

struct slice header_parameter(struct slice value, const char *name)
{
    stralloc pieces = {0}; /* RFC 2231 may split a value over name*0, name*1, ... */
    value = slice_upto(value, LIMIT_LINE);
    while (value.len) {
        struct slice attribute = take_token(&value, "=; \t\r\n(");
        skip_gap(&value);
        if (!slice_skip(&value, "=")) {
            slice_skip(&value, ";");
            continue;
        }
        struct slice piece = take_token(&value, "; \t\r\n(");
        if (slice_last(attribute) == '*' && slice_find_char(piece, '\''))
            piece = slice_between(slice_find_last(piece, '\'') + 1, slice_end(piece));
        if (slice_last(attribute) == '*')
            piece = percent_decode(piece);
        bool whole = !slice_find_char(attribute, '*');
        if (!slice_is_nocase(slice_cut(&attribute, '*'), name))
            continue;
        text_add(&pieces, piece);
        if (whole)
            break;
    }
    return text_keep(&pieces);
}

bool header_next_mailbox(struct slice *rest, struct person *person)
{
    stralloc words = {0};
    struct slice address = {NULL, 0};
    for (bool done = false; !done && rest->len;) {
        if (skip_gap(rest) && words.len)
            text_add_char(&words, ' ');
        if (slice_skip(rest, ",") || slice_skip(rest, ";")) {
            done = words.len || address.s;
        } else if (slice_skip(rest, ":")) { /* the name of a group */
            words.len = 0;
        } else if (slice_first(*rest) == '<') {
            if (address.s)
                break;
            address = slice_trim(slice_from(slice_cut(rest, '>'), 1));
        } else if (address.s && rest->len) { /* a second mailbox, with no comma before it */
            break;
        } else {
            text_add(&words, take_token(rest, ",;:<\"( \t\r\n"));
        }
    }
    struct slice phrase = slice_trim(text_keep(&words));
    *person = address.s ? (struct person){utf8_one_line(address), words_decode(phrase)}
                        : (struct person){utf8_one_line(phrase), ""};
    return address.s || phrase.len;
}
