/* Reading From: without decoding it. */

#include "mail/authors.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/text.h"
#include "mail/compose.h"
#include "mail/header.h"

#define SPECIALS "()<>@,;:\\\".[]"

enum { LONGEST_NAMES = 600 };

/* In ISO-2022-JP any byte may be half a character, until the escape back to ASCII. */
static size_t shifted_length(struct slice text)
{
    const char *back = slice_find(slice_from(text, 1), SLICE("\x1b("));
    bool stays = !slice_starts(text, "\x1b(") || slice_starts(text, "\x1b(I");
    return stays && back ? (size_t)(back - text.s) : 3;
}

/* The length of the "string", (comment), <address> or [literal] that starts here. */
static size_t enclosed_length(struct slice text)
{
    const char open = *text.s, close = ")>]\""[slice_span_not(SLICE("(<[\""), (char[]){open, 0})];
    size_t i = 1;
    for (size_t depth = 1; depth && i < text.len; i++) {
        if (text.s[i] == '\x1b')
            i += shifted_length(slice_from(text, i)) - 1;
        else if (text.s[i] == '\\')
            i++;
        else if (open == '<' && char_in(text.s[i], "\"("))
            i += enclosed_length(slice_from(text, i)) - 1;
        else if (text.s[i] == close)
            depth--;
        else if (open == '(' && text.s[i] == open)
            depth++;
    }
    return i;
}

/* Some programs leave commas and brackets in an encoded word. */
static size_t encoded_length(struct slice text)
{
    struct slice word = slice_upto(
        text, slice_starts(text, "=?") ? slice_span_not(slice_upto(text, 1000), " \t\r\n<") : 0);
    return slice_ends(word, "?=") ? word.len : 0;
}

static struct slice with_specials_encoded(struct slice word)
{
    stralloc out = {0};
    for (size_t i = 0, marks = 0; i < word.len; marks += word.s[i++] == '?')
        text_add_format(&out, marks == 3 && char_in(word.s[i], "()>@,;:\"") ? "=%02X" : "%c",
                        word.s[i]);
    return text_keep(&out);
}

/* Takes one of those, a separator or a word; nothing at the end. */
static struct slice take_token(struct slice *rest)
{
    *rest = slice_from(*rest, slice_span(*rest, " \t\r\n"));
    size_t len = 0;
    if (char_in(slice_first(*rest), "\"(<"))
        len = enclosed_length(*rest);
    else if (char_in(slice_first(*rest), ",;:"))
        len = 1;
    else if (encoded_length(*rest))
        len = encoded_length(*rest);
    else
        while (len < rest->len && !char_in(rest->s[len], "\"(<,;: \t\r\n")) {
            struct slice here = slice_from(*rest, len);
            if (slice_starts(here, "@["))
                len += 1 + enclosed_length(slice_from(here, 1));
            else
                len += *here.s == '\x1b' ? shifted_length(here) : 1;
        }
    struct slice token = slice_upto(*rest, len);
    *rest = slice_from(*rest, len);
    return token;
}

static struct slice inside(struct slice token)
{
    return slice_from(slice_upto(token, token.len - char_in(slice_last(token), ")>")), 1);
}

static bool is_plain(struct slice bytes)
{
    return slice_is_ascii(bytes) && !slice_find_char(bytes, '\x1b') &&
           !slice_find(bytes, SLICE("=?"));
}

static struct slice bare_address(struct slice text)
{
    stralloc address = {0};
    for (struct slice token; (token = take_token(&text)).len;)
        if (*token.s == ':')
            address.len = 0; /* that was a route */
        else if (*token.s != '(')
            text_add(&address, token);
    return text_keep(&address);
}

static void add_word(stralloc *names, struct slice word)
{
    bool is_quoted = word.len > 1 && *word.s == '"' && slice_last(word) == '"';
    if (is_quoted && slice_span(word, "\" ") == word.len)
        return;
    if (encoded_length(word))
        word = with_specials_encoded(word);
    if (!is_quoted &&
        (char_in(*word.s, "\"(<") || (is_plain(word) && slice_span_not(word, SPECIALS) < word.len)))
        word = slice_of(compose_quoted(word));
    if (names->len + word.len <= LONGEST_NAMES)
        text_add_format(names, "%s%.*s", names->len && !slice_is(word, "\",\"") ? " " : "",
                        SLICE_ARG(word));
}

/* A comment becomes words, since few readers would show it. */
static void add_words(stralloc *names, struct slice text, bool in_comment)
{
    for (struct slice token; (token = take_token(&text)).len;) {
        bool is_comment = *token.s == '(' && !in_comment;
        if (is_comment && !is_plain(token))
            add_words(names, inside(token), true);
        else
            add_word(names, token);
    }
}

static void add_comments(stralloc *names, struct slice text)
{
    for (struct slice token; (token = take_token(&text)).len;)
        if (*token.s == '(')
            add_words(names, inside(token), true);
}

struct mailbox {
    struct slice text, name, address;
};

/* A separator with nothing before it, or the colon after the name of a group that has members. */
static bool ends_nothing(struct slice token, struct slice before, struct slice after)
{
    if (*token.s == ':')
        return slice_find_char(after, '@') && slice_last(slice_trim(after)) == ';';
    return char_in(*token.s, ",;") && !slice_trim(before).len;
}

/* Words before a comma are the first half of a "Doe, Jane" that should have been quoted. */
static struct mailbox take_mailbox(struct slice *rest)
{
    struct mailbox one = {.text = *rest, .name = SLICE(""), .address = SLICE("")};
    bool has_at = false;
    for (struct slice token; !one.address.len && (token = take_token(rest)).len;) {
        if (*token.s == '<') {
            one.name = slice_between(one.text.s, token.s);
            one.address = bare_address(inside(token));
        } else if (char_in(*token.s, ",;") && has_at) {
            *rest = slice_between(token.s, slice_end(*rest));
            break;
        } else if (ends_nothing(token, slice_between(one.text.s, token.s), *rest)) {
            one.text = *rest;
        }
        has_at |= !char_in(*token.s, "\"(") && slice_find_char(token, '@');
    }
    for (struct slice ahead = *rest; slice_first(take_token(&ahead)) == '(';)
        *rest = ahead;
    one.text = slice_between(one.text.s, rest->s);
    if (!one.address.len && has_at)
        one.address = bare_address(one.text);
    return one;
}

static struct slice name_of(struct mailbox one)
{
    stralloc name = {0};
    add_words(&name, one.address.len ? one.name : slice_trim_end(one.text, ":; "), false);
    if (!name.len)
        add_comments(&name, one.text);
    if (!name.len && one.address.len)
        add_word(&name, slice_of(compose_quoted(one.address)));
    return text_keep(&name);
}

static struct slice all_values(struct slice header)
{
    stralloc values = {0};
    for (struct field field; header_next(&header, &field);)
        if (slice_is_nocase(field.name, "From") && field.value.len) {
            text_add_string(&values, values.len ? ",\n " : "");
            text_add(&values, field.value);
        }
    return text_keep(&values);
}

struct authors authors_read(const struct message *message)
{
    struct authors authors = {.value = all_values(message->header), .first = SLICE("")};
    struct slice rest = slice_upto(authors.value, LIMIT_LINE);
    stralloc names = {0};
    while (rest.len) {
        struct mailbox one = take_mailbox(&rest);
        struct slice name = name_of(one);
        if (slice_find_char(one.address, '@') && !authors.count++)
            authors.first = one.address;
        if (name.len && names.len + name.len <= LONGEST_NAMES)
            text_add_format(&names, "%s%.*s", names.len ? " & " : "", SLICE_ARG(name));
    }
    authors.names = text_keep(&names);
    authors.are_plain = is_plain(authors.names);

    struct person person;
    rest = slice_of(text_format("%.*s <>", SLICE_ARG(message_raw_to_utf8(message, authors.names))));
    authors.shown = header_next_mailbox(&rest, &person) ? person.name : "";
    return authors;
}
