/* Comparing the plain and the HTML part of a message by their letters and digits. */

#include "mail/alternative.h"

#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"

enum { LONGEST_TEXT = 1 << 20, LONGEST_LINE = 4096, MOST_PIECES = 20 };

static void add_letters(stralloc *letters, struct slice text)
{
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (c < 0x80 ? char_in((char)c, LETTERS DIGITS)
                     : c >= 0xc0 && (c < 0x2000 || c > 0x206f) && c != 0xfeff)
            utf8_add(letters, c);
    }
}

/* Appends the essence of each line, enters it in the set, and returns how many lines have any. */
static size_t survey(struct slice text, stralloc *letters, struct map *set)
{
    size_t count = 0;
    for (struct slice line; slice_line(&text, &line);) {
        size_t start = letters->len;
        add_letters(letters, line);
        count += letters->len > start;
        if (set)
            map_set(set, slice_from(text_view(letters), start), line);
    }
    return count;
}

static struct slice unquoted(struct slice line)
{
    return slice_trim(slice_from(line, slice_span(line, "> ")));
}

/* HTML made carelessly from plain text runs whole lines together, and proves nothing about them. */
static bool may_continue(struct slice line, struct slice next)
{
    struct slice rest = next = unquoted(next);
    return next.len && unquoted(line).len &&
           line.len + 1 + slice_word(&rest).len > NARROWEST_WRAP &&
           !slice_find(next, SLICE(" = ")) &&
           !(slice_find_char(line, '@') && slice_find_char(next, '@'));
}

static bool find_line(const struct map *rich_lines, struct slice text, struct slice *rich)
{
    stralloc letters = {0};
    add_letters(&letters, text);
    bool found = letters.len && map_get(rich_lines, text_view(&letters), rich);
    stralloc_free(&letters);
    return found;
}

static struct slice without_links(struct slice text)
{
    stralloc out = {0};
    while (text.len) {
        text_add(&out, slice_cut(&text, '<'));
        struct slice after = text, inside = slice_cut(&after, '>');
        if (slice_find(inside, SLICE("://")) || slice_starts_nocase(inside, "mailto:"))
            text = after;
    }
    return text_keep(&out);
}

/* Finds the line of the HTML that this line, with some taken off *rest, was made from. */
static bool find_source(struct slice line, struct slice *rest, const struct map *rich_lines,
                        struct slice *rich)
{
    if (find_line(rich_lines, line, rich)) /* Gmail writes bold as *bold*. */
        return (slice_starts(line, "*") || slice_find(line, SLICE(" *"))) &&
               !slice_find_char(*rich, '*');
    struct slice ahead = *rest, last = line, next;
    for (int pieces = 0; line.len <= LONGEST_LINE; last = next, pieces++) {
        if (find_line(rich_lines, line, rich) || find_line(rich_lines, without_links(line), rich)) {
            *rest = ahead;
            return true;
        }
        if (pieces == MOST_PIECES || !slice_line(&ahead, &next) || !may_continue(last, next))
            break;
        line.len = (size_t)(slice_end(next) - line.s);
    }
    return false;
}

static struct slice restore(struct slice plain, const struct map *rich_lines)
{
    stralloc out = {0};
    size_t mark = pool_mark();
    for (struct slice line, rich; slice_line(&plain, &line); pool_release(mark)) {
        if (find_source(line, &plain, rich_lines, &rich)) {
            text_add(&out, slice_upto(line, slice_span(line, "> ")));
            line = unquoted(rich);
        }
        text_add_line(&out, line);
    }
    return text_keep(&out);
}

struct slice alternative_reconcile(struct slice plain, struct slice rich)
{
    if (plain.len > LONGEST_TEXT || rich.len > LONGEST_TEXT)
        return plain;
    stralloc plain_letters = {0}, rich_letters = {0};
    struct map rich_lines = {0};
    bool has_fewer_lines =
        survey(plain, &plain_letters, NULL) < survey(rich, &rich_letters, &rich_lines);
    bool says_the_same = slice_equal(text_keep(&plain_letters), text_keep(&rich_letters));
    struct slice best = has_fewer_lines && says_the_same ? rich : restore(plain, &rich_lines);
    map_free(&rich_lines);
    return best;
}
