/* Flags as letters. */

#include "list/flags.h"

#include "base/pool.h"

/* In the order of the bits. */
static const char letters[] = "ANDMBOSC";

const char *flags_write(unsigned flags)
{
    if (!flags)
        return "-";
    char *word = pool_alloc(sizeof letters);
    for (size_t i = 0, n = 0; letters[i]; i++)
        if (flags & 1U << i)
            word[n++] = letters[i];
    return word;
}

int flags_read(struct slice word)
{
    if (word.len == 1 && *word.s == '-')
        return 0;
    unsigned flags = 0;
    for (size_t i = 0; i < word.len; i++) {
        const char *letter = memchr(letters, word.s[i], sizeof letters - 1);
        if (!letter || flags & 1U << (letter - letters))
            return -1;
        flags |= 1U << (letter - letters);
    }
    return (int)flags;
}
