/* Reading vCards. */

#include "import/vcard.h"

#include "base/charset.h"
#include "base/text.h"
#include "mail/encoding.h"
#include "mail/header.h"

bool vcard_starts_here(struct slice text)
{
    return slice_starts_nocase(text, "BEGIN:VCARD");
}

/* A line goes on after a line end and a blank, or in quoted-printable after an =. */
static struct slice take_line(struct slice *rest, size_t *lines)
{
    struct slice piece = slice_cut(rest, '\n');
    bool is_quoted =
        slice_find_nocase(slice_upto(piece, slice_span_not(piece, ":")), "QUOTED-PRINTABLE");
    stralloc line = {0};
    for (++*lines;; ++*lines, piece = slice_cut(rest, '\n')) {
        bool is_soft = is_quoted && slice_last(piece) == '=' && rest->len;
        text_add(&line, slice_upto(piece, piece.len - is_soft));
        if (!is_soft && !slice_skip(rest, " ") && !slice_skip(rest, "\t"))
            return text_keep(&line);
    }
}

/* Takes a value up to an unescaped separator. */
static struct slice take_component(struct slice *rest, char separator)
{
    stralloc text = {0};
    size_t i = 0;
    for (; i < rest->len && rest->s[i] != separator; i++) {
        bool is_escaped = rest->s[i] == '\\' && i + 1 < rest->len;
        char c = rest->s[i += is_escaped];
        text_add_char(&text, is_escaped && char_lower(c) == 'n' ? ' ' : c);
    }
    *rest = slice_from(*rest, i + 1);
    return slice_trim(text_keep(&text));
}

static struct slice decoded(struct slice options, struct slice value)
{
    if (!slice_find_nocase(options, "QUOTED-PRINTABLE"))
        return value;
    return charset_decode(header_parameter(options, "charset"), quoted_printable_decode(value));
}

/* "Lee;Ann;;;" */
static struct slice name_from_parts(struct slice value)
{
    struct slice family = take_component(&value, ';'), given = take_component(&value, ';');
    return slice_trim(slice_of(text_format("%.*s %.*s", SLICE_ARG(given), SLICE_ARG(family))));
}

/* "TYPE=pref", or "PREF=1" of several ranks. */
static bool is_preferred(struct slice options)
{
    struct slice rank = header_parameter(options, "pref");
    return rank.len ? slice_is(rank, "1") : slice_find_nocase(options, "pref") != NULL;
}

struct vcard vcard_take(struct slice *rest)
{
    struct vcard card = {.name = SLICE("")};
    struct slice from_parts = SLICE("");
    stralloc preferred = {0}, others = {0};
    do {
        struct slice value = take_line(rest, &card.lines), options = slice_cut(&value, ':');
        struct slice property = slice_cut(&options, ';');
        if (slice_find_char(property, '.')) /* "item1.EMAIL" */
            slice_cut(&property, '.');
        value = decoded(options, value);
        if (slice_is_nocase(property, "END"))
            break;
        if (slice_is_nocase(property, "FN"))
            card.name = take_component(&value, '\n');
        else if (slice_is_nocase(property, "N"))
            from_parts = name_from_parts(value);
        else if (slice_is_nocase(property, "EMAIL") && (value = take_component(&value, '\n')).len)
            text_add_item(is_preferred(options) ? &preferred : &others, value);
    } while (rest->len && !vcard_starts_here(*rest));

    if (!card.name.len)
        card.name = from_parts;
    text_add(&preferred, text_keep(&others));
    card.mail = text_keep_array(&preferred, sizeof *card.mail);
    return card;
}
