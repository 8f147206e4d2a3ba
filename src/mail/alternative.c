/* Comparing the plain and the HTML part of a message by their letters and digits. */

#include "mail/alternative.h"

#include "base/map.h"
#include "base/utf8.h"

enum { LONGEST_TEXT = 1 << 20, NARROWEST_WRAP = 58, MOST_PIECES = 20 };

static void add_essence(stralloc *essence, struct slice text)
{
    while (text.len) {
        uint32_t c = utf8_next(&text);
        if (c < 0x80 ? char_in((char)c, LETTERS DIGITS)
                     : c >= 0xc0 && (c < 0x2000 || c > 0x206f) && c != 0xfeff)
            utf8_add(essence, c);
    }
}

/* Appends the essence of each line, enters it in the set, and returns how many lines have any. */
static size_t survey(struct slice text, stralloc *essence, struct map *set)
{
    size_t count = 0;
    for (struct slice line; slice_line(&text, &line);) {
        size_t start = essence->len;
        add_essence(essence, line);
        count += essence->len > start;
        if (set)
            map_set(set, slice_from(text_view(essence), start), SLICE(""));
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
    return next.len && line.len + 1 + slice_word(&rest).len > NARROWEST_WRAP &&
           !slice_find(next, SLICE(" = ")) &&
           !(slice_find_char(line, '@') && slice_find_char(next, '@'));
}

/* How many of the following lines make up one line of the HTML together with this one. */
static int count_pieces(struct slice line, struct slice rest, const struct map *rich_lines)
{
    stralloc essence = {0};
    struct slice next;
    int pieces = 0;
    add_essence(&essence, line);
    for (; !map_get(rich_lines, text_view(&essence), NULL); line = next, pieces++) {
        if (pieces == MOST_PIECES || !slice_line(&rest, &next) || !may_continue(line, next)) {
            pieces = 0;
            break;
        }
        add_essence(&essence, next);
    }
    stralloc_free(&essence);
    return pieces;
}

static struct slice unwrap(struct slice plain, const struct map *rich_lines)
{
    stralloc out = {0};
    for (struct slice line; slice_line(&plain, &line); text_add_char(&out, '\n')) {
        text_add(&out, line);
        for (int n = count_pieces(line, plain, rich_lines); n-- && slice_line(&plain, &line);) {
            text_add_string(&out, slice_last(text_view(&out)) == ' ' ? "" : " ");
            text_add(&out, unquoted(line));
        }
    }
    return text_keep(&out);
}

struct slice alternative_reconcile(struct slice plain, struct slice rich)
{
    if (plain.len > LONGEST_TEXT || rich.len > LONGEST_TEXT)
        return plain;
    stralloc plain_essence = {0}, rich_essence = {0};
    struct map rich_lines = {0};
    bool has_fewer_lines =
        survey(plain, &plain_essence, NULL) < survey(rich, &rich_essence, &rich_lines);
    bool says_the_same = slice_equal(text_keep(&plain_essence), text_keep(&rich_essence));
    struct slice best = has_fewer_lines && says_the_same ? rich : unwrap(plain, &rich_lines);
    map_free(&rich_lines);
    return best;
}
