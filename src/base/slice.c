/* Comparing, searching and cutting slices. */

#include "base/slice.h"

bool slice_equal(struct slice a, struct slice b)
{
    return a.len == b.len && (!a.len || !memcmp(a.s, b.s, a.len));
}

const char *slice_find(struct slice slice, struct slice needle)
{
    return slice.len ? memmem(slice.s, slice.len, needle.s, needle.len) : NULL;
}

const char *slice_find_last(struct slice slice, char c)
{
    return slice.len ? memrchr(slice.s, c, slice.len) : NULL;
}

bool slice_same(struct slice a, struct slice b)
{
    if (a.len != b.len)
        return false;
    for (size_t i = 0; i < a.len; i++)
        if (char_lower(a.s[i]) != char_lower(b.s[i]))
            return false;
    return true;
}

bool slice_is(struct slice slice, const char *word)
{
    return slice_same(slice, slice_of(word));
}

bool slice_is_one_of(struct slice slice, const char *words)
{
    for (struct slice rest = slice_of(words); rest.len;)
        if (slice_same(slice, slice_cut(&rest, ' ')))
            return true;
    return false;
}

bool slice_starts(struct slice slice, const char *prefix)
{
    return slice_is(slice_upto(slice, strlen(prefix)), prefix);
}

bool slice_ends(struct slice slice, const char *suffix)
{
    size_t len = strlen(suffix);
    return slice.len >= len && slice_is(slice_from(slice, slice.len - len), suffix);
}

const char *slice_search(struct slice slice, const char *needle)
{
    struct slice wanted = slice_of(needle);
    for (size_t i = 0; i + wanted.len <= slice.len; i++)
        if (slice_same((struct slice){slice.s + i, wanted.len}, wanted))
            return slice.s + i;
    return NULL;
}

static size_t span(struct slice slice, const char *set, bool inside)
{
    bool member[256] = {false};
    size_t n = 0;
    for (; *set; set++)
        member[(unsigned char)*set] = true;
    while (n < slice.len && member[(unsigned char)slice.s[n]] == inside)
        n++;
    return n;
}

size_t slice_span(struct slice slice, const char *set)
{
    /* Most spans are one word, and over sooner than a table of the set is made. */
    enum { WORD = 12 };
    size_t n = 0;
    while (n < WORD && n < slice.len && char_in(slice.s[n], set))
        n++;
    return n < WORD ? n : n + span(slice_from(slice, n), set, true);
}

size_t slice_span_not(struct slice slice, const char *set)
{
    return span(slice, set, false);
}

bool slice_all(struct slice slice, const char *set)
{
    return slice.len && slice_span(slice, set) == slice.len;
}

struct slice slice_trim(struct slice slice)
{
    while (char_is_space(slice_first(slice)))
        slice = slice_from(slice, 1);
    while (char_is_space(slice_last(slice)))
        slice.len--;
    return slice;
}

struct slice slice_trim_end(struct slice slice, const char *set)
{
    while (char_in(slice_last(slice), set))
        slice.len--;
    return slice;
}

bool slice_line(struct slice *rest, struct slice *line)
{
    if (!rest->len)
        return false;
    *line = slice_cut(rest, '\n');
    if (slice_last(*line) == '\r')
        line->len--;
    return true;
}

struct slice slice_word(struct slice *rest)
{
    const char *p = rest->s, *end = slice_end(*rest);
    while (p < end && char_is_space(*p))
        p++;
    const char *start = p;
    while (p < end && !char_is_space(*p))
        p++;
    struct slice word = slice_between(start, p);
    while (p < end && char_is_space(*p))
        p++;
    *rest = slice_between(p, end);
    return word;
}

bool slice_skip(struct slice *rest, const char *prefix)
{
    if (!slice_starts(*rest, prefix))
        return false;
    *rest = slice_from(*rest, strlen(prefix));
    return true;
}

/* Unlike skalibs' netstring_decode this copies nothing, so it can walk a mapped file. */
bool slice_netstring(struct slice *rest, struct slice *content)
{
    struct slice after = *rest;
    int64_t len = slice_number(slice_cut(&after, ':'));
    if (len < 0 || (uint64_t)len >= after.len || after.s[len] != ',')
        return false;
    *content = slice_upto(after, (size_t)len);
    *rest = slice_from(after, (size_t)len + 1);
    return true;
}

int64_t slice_number(struct slice slice)
{
    int64_t number = slice.len && slice.len <= 18 ? 0 : -1;
    for (size_t i = 0; i < slice.len && number >= 0; i++)
        number = slice.s[i] >= '0' && slice.s[i] <= '9' ? number * 10 + (slice.s[i] - '0') : -1;
    return number;
}

static unsigned least(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

unsigned slice_distance(struct slice a, struct slice b)
{
    enum { LONGEST = 32 };
    unsigned cost[LONGEST + 1][LONGEST + 1];
    if (a.len > LONGEST || b.len > LONGEST)
        return LONGEST;
    for (size_t i = 0; i <= a.len; i++)
        for (size_t j = 0; j <= b.len; j++) {
            if (!i || !j) {
                cost[i][j] = (unsigned)(i + j);
                continue;
            }
            char x = char_lower(a.s[i - 1]), y = char_lower(b.s[j - 1]);
            cost[i][j] =
                least(cost[i - 1][j - 1] + (x != y), least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && x == char_lower(b.s[j - 2]) && y == char_lower(a.s[i - 2]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a.len][b.len];
}
