/* Lines added to a text part. */

#include "mail/appendix.h"

#include "base/charset.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/compose.h"
#include "mail/encoding.h"
#include "mail/entity.h"

/* In ASCII, so that it suits any charset. */
static struct slice as_html(struct slice text)
{
    stralloc html = {0};
    text_add_string(&html, "<div style=\"clear: both; margin-top: 1em\">\n");
    for (uint32_t previous = '\n'; text.len;) {
        uint32_t c = utf8_next(&text);
        if (c == '\n')
            text_add_string(&html, "<br>\n");
        else if (c == ' ' && (previous == ' ' || previous == '\n'))
            text_add_string(&html, "&nbsp;");
        else if (entity_for(c))
            text_add_string(&html, entity_for(c));
        else if (c > '~')
            text_add_format(&html, "&#%u;", (unsigned)c);
        else
            text_add_char(&html, (char)c);
        previous = c;
    }
    text_add_string(&html, "\n</div>\n");
    return text_keep(&html);
}

/* RFC 3676: no line may run on into the next, or look quoted. */
static void add_flowed_line(stralloc *out, struct slice line)
{
    if (!slice_is(line, "-- "))
        line = slice_trim_end(line, " ");
    if (char_in(slice_first(line), " >") || slice_starts(line, "From "))
        text_add_char(out, ' ');
    text_add_line(out, line);
}

/* After an empty line. Nothing is trimmed: the last line of a patch may be a single space. */
static struct slice as_plain(const struct part *part, struct slice before, struct slice text)
{
    bool is_flowed = slice_is_nocase(part_parameter(part, "format"), "flowed");
    stralloc out = {0};
    if (before.len)
        text_add_string(&out, slice_last(slice_trim_end(before, "\r")) == '\n' ? "\n" : "\n\n");
    for (struct slice line; slice_line(&text, &line);)
        (is_flowed ? add_flowed_line : text_add_line)(&out, line);
    return text_keep(&out);
}

static bool encode(const struct part *part, struct slice bytes, struct slice *text,
                   bool *needs_utf8)
{
    const char *wide = charset_wide(bytes);
    struct slice label = wide ? slice_of(wide) : part_parameter(part, "charset"), encoded;
    if (!wide && (slice_starts_nocase(label, "utf-16") || slice_starts_nocase(label, "utf-32")))
        return false;
    if (charset_encode(label, *text, &encoded)) {
        *text = encoded;
        return true;
    }
    /* Text that reads the same in UTF-8 can be called that. */
    *needs_utf8 = slice_equal(charset_decode(label, bytes), bytes);
    return *needs_utf8;
}

/* Where </body> or else </html> starts, in bytes that may be quoted-printable; or their end. */
static const char *end_of_html(struct slice bytes, bool is_quoted)
{
    enum { NEAR_THE_END = 64 << 10, ENOUGH = 60 };
    const char *found = slice_end(bytes);
    for (size_t i = bytes.len; i-- && bytes.len - i < NEAR_THE_END;) {
        struct slice here = slice_upto(slice_from(bytes, i), ENOUGH);
        if (*here.s != '<' && !(is_quoted && slice_starts_nocase(here, "=3C")))
            continue;
        struct slice tag = is_quoted ? quoted_printable_decode(here) : here;
        if (slice_starts_nocase(tag, "</blockquote") || slice_starts_nocase(tag, "</div"))
            break; /* any end before this is that of a quoted document */
        if (slice_starts_nocase(tag, "</body"))
            return here.s;
        if (slice_starts_nocase(tag, "</html") && found == slice_end(bytes))
            found = here.s;
    }
    return found;
}

static struct splice into_base64(const struct part *part, struct slice bytes, struct slice added,
                                 const char *line_end)
{
    const char *at = part_is(part, "text/html") ? end_of_html(bytes, false) : slice_end(bytes);
    stralloc whole = {0}, lines = {0};
    text_add(&whole, slice_between(bytes.s, at));
    text_add(&whole, added);
    text_add(&whole, slice_between(at, slice_end(bytes)));
    base64_add_lines(&lines, text_keep(&whole), line_end);
    return (struct splice){part->body, text_keep(&lines)};
}

/* It starts on a line of its own, after a soft break if need be. */
static struct slice as_quoted_printable(struct slice before, struct slice added,
                                        const char *line_end)
{
    stralloc out = {0};
    if (before.len && slice_last(before) != '\n')
        text_add_format(&out, "%s%s", slice_last(slice_trim_end(before, " \t")) == '=' ? "" : "=",
                        line_end);
    quoted_printable_add(&out, added, line_end);
    if (slice_last(text_view(&out)) != '\n')
        text_add_format(&out, "=%s", line_end);
    return text_keep(&out);
}

bool appendix_make(const struct part *part, struct slice text, const char *line_end,
                   struct splice *splice, bool *needs_utf8)
{
    struct slice encoding = part_encoding(part), bytes = part_bytes(part);
    bool is_base64 = slice_is_nocase(encoding, "base64"), is_html = part_is(part, "text/html");
    bool is_quoted = slice_is_nocase(encoding, "quoted-printable");
    bool is_bare = !encoding.len || slice_among_nocase(encoding, "7bit 8bit binary");

    struct slice readable = charset_wide(bytes) ? charset_decode(SLICE(""), bytes) : bytes;
    text = is_html ? as_html(text) : as_plain(part, readable, text);
    if (is_bare ? !compose_is_safe(text) || charset_wide(bytes) : !is_base64 && !is_quoted)
        return false;
    bool has_bare_lf = slice_find_char(readable, '\n') && !slice_find(readable, SLICE("\r\n"));
    const char *own_line_end = has_bare_lf ? "\n" : "\r\n";
    text = compose_line_ends(text, is_base64 ? own_line_end : line_end);
    if (!encode(part, bytes, &text, needs_utf8))
        return false;

    const char *at = is_html ? end_of_html(part->body, is_quoted) : slice_end(part->body);
    if (is_quoted)
        text = as_quoted_printable(slice_between(part->body.s, at), text, line_end);
    *splice = is_base64 ? into_base64(part, bytes, text, line_end) : (struct splice){{at, 0}, text};
    return true;
}
