/*
 * The functions on slices that run for every row of a table, and so take eight bytes at a time.
 * The last eight of a slice may overlap those before them.
 */

#include <endian.h>

#include "base/slice.h"

enum { WORD = 8 };

#define EACH_BYTE(byte) (0x0101010101010101U * (uint64_t)(byte))

/* With the first byte lowest. */
static uint64_t word_at(const char *at)
{
    uint64_t word;
    memcpy(&word, at, WORD);
    return le64toh(word);
}

/* A short slice is filled up with NULs. */
static uint64_t last_word(struct slice slice)
{
    if (slice.len >= WORD)
        return word_at(slice_end(slice) - WORD);
    uint64_t word = 0;
    while (slice.len)
        word = word << 8 | (unsigned char)slice.s[--slice.len];
    return word;
}

bool slice_is_ascii(struct slice slice)
{
    uint64_t seen = last_word(slice);
    for (size_t at = 0; at + WORD < slice.len; at += WORD)
        seen |= word_at(slice.s + at);
    return !(seen & EACH_BYTE(0x80));
}

/* A carry or a borrow can mark a byte wrongly, but only above one that is marked rightly. */
static uint64_t mark_outside(uint64_t word, char least)
{
    return ((word - EACH_BYTE(least)) | (word + EACH_BYTE(1))) & EACH_BYTE(0x80);
}

size_t slice_span_ascii(struct slice slice, char least)
{
    uint64_t marks;
    for (size_t at = 0; at + WORD < slice.len; at += WORD)
        if ((marks = mark_outside(word_at(slice.s + at), least)))
            return at + (size_t)__builtin_ctzll(marks) / 8;
    if (!(marks = mark_outside(last_word(slice), least)))
        return slice.len;
    return (slice.len < WORD ? 0 : slice.len - WORD) + (size_t)__builtin_ctzll(marks) / 8;
}

void slice_lower_ascii(struct slice slice, char *to)
{
    size_t at = 0;
    for (; at + WORD <= slice.len; at += WORD) {
        uint64_t word = word_at(slice.s + at);
        uint64_t capitals = (word + EACH_BYTE(0x80 - 'A')) & ~(word + EACH_BYTE(0x7f - 'Z'));
        word = htole64(word | (capitals & EACH_BYTE(0x80)) >> 2);
        memcpy(to + at, &word, WORD);
    }
    for (; at < slice.len; at++)
        to[at] = char_lower(slice.s[at]);
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U; /* 2^64 over the golden ratio */
    return hash ^ hash >> 32;
}

uint32_t slice_hash(struct slice slice)
{
    uint64_t hash = slice.len;
    for (size_t at = 0; at + WORD < slice.len; at += WORD)
        hash = mix(hash, word_at(slice.s + at));
    return (uint32_t)(mix(mix(hash, last_word(slice)), 0) >> 32);
}
