/* Bytes and their length. A slice owns nothing; "case" below means ASCII case. */

#ifndef LL_BASE_SLICE_H
#define LL_BASE_SLICE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct slice {
    const char *s;
    size_t len;
};

#define SLICE(literal) ((struct slice){"" literal, sizeof(literal) - 1})
#define SLICE_ARG(slice) (int)(slice).len, (slice).s /* for "%.*s" */

static inline struct slice slice_of(const char *string)
{
    return (struct slice){string, strlen(string)};
}

static inline struct slice slice_between(const char *start, const char *end)
{
    return (struct slice){start, (size_t)(end - start)};
}

static inline const char *slice_end(struct slice slice)
{
    return slice.s + slice.len;
}

/* The first n bytes, and what follows them. n may be too large. */
static inline struct slice slice_upto(struct slice slice, size_t n)
{
    return (struct slice){slice.s, n < slice.len ? n : slice.len};
}

static inline struct slice slice_from(struct slice slice, size_t n)
{
    return slice_between(slice_end(slice_upto(slice, n)), slice_end(slice));
}

/* The first or last byte; NUL if there is none. */
static inline char slice_first(struct slice slice)
{
    return slice.len ? slice.s[0] : '\0';
}

static inline char slice_last(struct slice slice)
{
    return slice.len ? slice.s[slice.len - 1] : '\0';
}

static inline bool char_is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static inline bool char_in(char c, const char *set)
{
    return c && strchr(set, c);
}

static inline char char_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? (char)(c + 'a' - 'A') : c;
}

#define DIGITS "0123456789"
#define LOWER "abcdefghijklmnopqrstuvwxyz"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LETTERS LOWER UPPER

/* These compare exactly. A search gives where it found the thing, or NULL. */
bool slice_equal(struct slice a, struct slice b);
bool slice_is(struct slice slice, const char *string);
bool slice_starts(struct slice slice, const char *prefix);
bool slice_ends(struct slice slice, const char *suffix);
const char *slice_find(struct slice slice, struct slice needle);
const char *slice_find_last(struct slice slice, char c);

static inline const char *slice_find_char(struct slice slice, char c)
{
    return slice.len ? memchr(slice.s, c, slice.len) : NULL;
}

/* These ignore case. */
bool slice_equal_nocase(struct slice a, struct slice b);
bool slice_is_nocase(struct slice slice, const char *string);
bool slice_among_nocase(struct slice slice, const char *words); /* separated by spaces */
bool slice_starts_nocase(struct slice slice, const char *prefix);
bool slice_ends_nocase(struct slice slice, const char *suffix);
const char *slice_find_nocase(struct slice slice, const char *needle);

/* How many leading bytes are, or are not, in the set. */
size_t slice_span(struct slice slice, const char *set);
size_t slice_span_not(struct slice slice, const char *set);
bool slice_all(struct slice slice, const char *set); /* and not empty */
bool slice_is_ascii(struct slice slice);

/* For tables in memory only: it may differ between machines and versions. */
uint32_t slice_hash(struct slice slice);

/* Without as much of its start as the other has too. */
struct slice slice_past_common(struct slice slice, struct slice other);

struct slice slice_trim(struct slice slice);
struct slice slice_trim_end(struct slice slice, const char *set);

/* These take a piece off the front of *rest. A line comes without its LF or CRLF. */
bool slice_line(struct slice *rest, struct slice *line);
struct slice slice_word(struct slice *rest);
bool slice_skip(struct slice *rest, const char *prefix);
bool slice_skip_nocase(struct slice *rest, const char *prefix);
bool slice_netstring(struct slice *rest, struct slice *content);

/* Takes all up to the separator, and the separator if there is one, off *rest. */
static inline struct slice slice_cut(struct slice *rest, char separator)
{
    const char *at = slice_find_char(*rest, separator);
    struct slice piece = at ? slice_between(rest->s, at) : *rest;
    *rest = slice_from(*rest, piece.len + 1);
    return piece;
}

/* A decimal number of at most 18 digits and nothing else, or -1. */
int64_t slice_number(struct slice slice);

/* The number of typing mistakes between two words, ignoring case; large for long words. */
unsigned slice_distance(struct slice a, struct slice b);

#endif
