/* Finding attributions and header blocks, by shape and in any language. */

#include "typed/attribution.h"

#include "typed/quotes.h"
#include "typed/spaces.h"

/* Takes the next line that is not empty, and says whether it has a quote mark or a gap above it. */
static struct slice take_line(struct slice *rest, bool *marked, bool *after_gap)
{
    struct slice line = SLICE("");
    int lines = 0;
    for (*marked = false; lines < 8 && !line.len && !*marked && slice_line(rest, &line); lines++) {
        line = spaces_normalize(slice_upto(line, 1000));
        *marked = quotes_strip(&line);
    }
    *after_gap = lines > 1;
    return line;
}

static bool has_date_or_address(struct slice line)
{
    for (struct slice rest = line; rest.len;) {
        rest = slice_from(rest, slice_span_not(rest, DIGITS));
        size_t digits = slice_span(rest, DIGITS);
        rest = slice_from(rest, digits);
        if (digits == 4 || (slice_first(rest) == ':' && slice_span(slice_from(rest, 1), DIGITS)))
            return true;
    }
    return slice_find_char(line, '@');
}

/* "On Monday, Ada <ada@example.org> wrote:", on up to three lines. */
static bool is_attribution(struct slice line, struct slice rest, bool *in_history)
{
    bool marked = false, after_gap, telling = has_date_or_address(line);
    bool is_prose = slice_all(slice_upto(line, slice_span_not(line, " ")), LOWER);
    bool may_go_on = (line.len >= 40 && !char_in(*line.s, LOWER)) ||
                     (slice_last(line) == '>' && !slice_find_char(line, ' '));
    for (int lines = 1; slice_last(line) != ':' && !slice_ends(line, "："); lines++) {
        if (lines == 3 || !telling || !may_go_on)
            return false;
        line = take_line(&rest, &marked, &after_gap);
        if (marked || after_gap)
            return false;
    }
    take_line(&rest, &marked, &after_gap);
    bool has_verb = slice_ends_nocase(line, "wrote:") || slice_ends_nocase(line, "writes:") ||
                    slice_find_nocase(line, "schrieb");
    if (!has_verb && (is_prose || (!marked && !telling)))
        return false;
    *in_history |= !marked;
    return true;
}

/* "From: ...", "De : ..." or "*Von:* ...". */
static bool is_field(struct slice line)
{
    struct slice label = slice_upto(line, slice_span_not(slice_upto(line, 24), ":"));
    return label.len && slice_first(slice_from(line, label.len)) == ':' &&
           slice_span_not(label, DIGITS "@<") == label.len;
}

static bool starts_history(struct slice line, struct slice rest)
{
    struct slice words = line;
    bool marked, after_gap;
    if (slice_span(line, "_") >= 20 || (slice_starts(line, "---") && slice_ends(line, "---") &&
                                        !slice_all(line, "- ") && !slice_find_nocase(line, "PGP")))
        return true;
    if (slice_among_nocase(slice_word(&words), "From: *From:* Von: *Von:*") ||
        slice_is_nocase(line, "Begin forwarded message:"))
        return true;
    return is_field(line) && slice_find_char(line, '@') &&
           is_field(take_line(&rest, &marked, &after_gap));
}

/* Lines that are the writer's own, whatever follows them. Most command lines pass the first test.
 */
static bool is_plainly_typed(struct slice line)
{
    /* With no colon, only a capital or an address alone could start an attribution. */
    if (char_in(*line.s, LOWER) && !slice_find_char(line, ':') && slice_find_char(line, ' ') &&
        slice_is_ascii(line))
        return true;
    return (line.len < 20 && slice_span_not(line, ":-") == line.len) || *line.s == '#' ||
           slice_among_nocase(slice_upto(line, slice_span(line, LETTERS)),
                              "approve reject discard ok") ||
           slice_find(line, SLICE(" = "));
}

bool attribution_starts_here(struct slice line, struct slice following, bool *in_history)
{
    if (is_plainly_typed(line))
        return false;
    if (is_attribution(line, following, in_history))
        return true;
    *in_history = starts_history(line, following);
    return *in_history;
}
