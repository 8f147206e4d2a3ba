/* Comparing, searching and cutting slices. */

#include "base/slice.h"

#include "base/system.h"

bool slice_equal(struct slice a, struct slice b)
{
    return a.len == b.len && (!a.len || !memcmp(a.s, b.s, a.len));
}

bool slice_is(struct slice slice, const char *string)
{
    return slice_equal(slice, slice_of(string));
}

static struct slice last_bytes(struct slice slice, size_t n)
{
    return slice_from(slice, slice.len - slice_upto(slice, n).len);
}

bool slice_starts(struct slice slice, const char *prefix)
{
    return slice_is(slice_upto(slice, strlen(prefix)), prefix);
}

bool slice_ends(struct slice slice, const char *suffix)
{
    return slice_is(last_bytes(slice, strlen(suffix)), suffix);
}

const char *slice_find(struct slice slice, struct slice needle)
{
    return slice.len ? system_memmem(slice.s, slice.len, needle.s, needle.len) : NULL;
}

const char *slice_find_last(struct slice slice, char c)
{
    while (slice.len)
        if (slice.s[--slice.len] == c)
            return slice_end(slice);
    return NULL;
}

bool slice_equal_nocase(struct slice a, struct slice b)
{
    if (a.len != b.len)
        return false;
    for (size_t i = 0; i < a.len; i++)
        if (char_lower(a.s[i]) != char_lower(b.s[i]))
            return false;
    return true;
}

bool slice_is_nocase(struct slice slice, const char *string)
{
    return slice_equal_nocase(slice, slice_of(string));
}

bool slice_among_nocase(struct slice slice, const char *words)
{
    for (struct slice rest = slice_of(words); rest.len;)
        if (slice_equal_nocase(slice, slice_cut(&rest, ' ')))
            return true;
    return false;
}

bool slice_starts_nocase(struct slice slice, const char *prefix)
{
    return slice_is_nocase(slice_upto(slice, strlen(prefix)), prefix);
}

bool slice_ends_nocase(struct slice slice, const char *suffix)
{
    return slice_is_nocase(last_bytes(slice, strlen(suffix)), suffix);
}

const char *slice_find_nocase(struct slice slice, const char *needle)
{
    struct slice wanted = slice_of(needle);
    for (size_t i = 0; i + wanted.len <= slice.len; i++)
        if (slice_equal_nocase((struct slice){slice.s + i, wanted.len}, wanted))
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
    return span(slice, set, true);
}

size_t slice_span_not(struct slice slice, const char *set)
{
    return span(slice, set, false);
}

bool slice_all(struct slice slice, const char *set)
{
    return slice.len && slice_span(slice, set) == slice.len;
}

bool slice_is_ascii(struct slice slice)
{
    uint64_t bits = 0, word;
    for (; slice.len >= sizeof word; slice = slice_from(slice, sizeof word)) {
        memcpy(&word, slice.s, sizeof word);
        bits |= word;
    }
    for (size_t i = 0; i < slice.len; i++)
        bits |= (unsigned char)slice.s[i];
    return !(bits & 0x8080808080808080);
}

/* FNV-1a. */
uint32_t slice_hash(struct slice slice)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < slice.len; i++)
        hash = (hash ^ (unsigned char)slice.s[i]) * 16777619U;
    return hash;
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

bool slice_skip_nocase(struct slice *rest, const char *prefix)
{
    if (!slice_starts_nocase(*rest, prefix))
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
    if (!slice.len || slice.len > 18)
        return -1;
    int64_t number = 0;
    for (size_t i = 0; i < slice.len; i++) {
        if (slice.s[i] < '0' || slice.s[i] > '9')
            return -1;
        number = number * 10 + (slice.s[i] - '0');
    }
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

struct slice slice_past_common(struct slice slice, struct slice other)
{
    size_t same = 0;
    while (same < slice.len && same < other.len && slice.s[same] == other.s[same])
        same++;
    return slice_from(slice, same);
}
