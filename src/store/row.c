/* The lines of the subscribers and credentials tables. */

#include "store/row.h"

#include "base/utf8.h"

static const char letters[] = "ANDMB";

bool row_next(struct slice *rest, struct slice *row)
{
    while (rest->len) {
        struct slice line = slice_cut(rest, '\n');
        if (slice_first(line) == UTF8_BOM[0] && slice_starts(line, UTF8_BOM))
            line = slice_from(line, strlen(UTF8_BOM));
        /* Tabs at the end stay: they tell which column a word is in. */
        while (char_is_space(slice_first(line)))
            line = slice_from(line, 1);
        while (slice_last(line) == '\r' || slice_last(line) == ' ')
            line.len--;
        if (line.len && *line.s != '#') {
            *row = line;
            return true;
        }
    }
    return false;
}

struct slice row_address(struct slice row)
{
    size_t len = slice_span_ascii(row, '!');
    while (len < row.len && row.s[len] != '\t' && row.s[len] != ' ')
        len++;
    return slice_upto(row, len);
}

int row_read_flags(struct slice word)
{
    unsigned flags = 0;
    if (word.len == 1 && *word.s == '-')
        return 0;
    for (size_t i = 0; i < word.len; i++) {
        const char *letter = memchr(letters, word.s[i], sizeof letters - 1);
        if (!letter || flags & 1U << (letter - letters))
            return -1;
        flags |= 1U << (letter - letters);
    }
    return (int)flags;
}

struct flag_letters row_flag_letters(unsigned flags)
{
    struct flag_letters word = {"-"};
    for (size_t i = 0, n = 0; letters[i]; i++)
        if (flags & 1U << i)
            word.s[n++] = letters[i];
    return word;
}

/*
 * Whether a word of flag letters with no third column after it is rather the start of a name:
 * "DAN", "AN NGUYEN". In doubt it is a name, so that nobody becomes an administrator by accident.
 */
static bool looks_like_name(struct slice word, unsigned flags, struct slice after, bool tabbed)
{
    bool in_order = slice_equal(word, slice_of(row_flag_letters(flags).s));
    if (!in_order && flags & FLAG_ADMIN && (word.len >= 3 || !tabbed))
        return true;
    if (!after.len)
        return false;
    if (!flags || after.s > slice_end(word) + 1) /* set apart as a column */
        return false;
    bool shouting =
        slice_span_not(after, LOWER) == after.len && slice_span_not(after, UPPER) < after.len;
    return tabbed || shouting;
}

const char *row_read_subscriber(struct slice row, struct subscriber *subscriber)
{
    *subscriber = (struct subscriber){.address = row_address(row)};
    struct slice rest = slice_from(row, subscriber->address.len);
    bool tabbed = slice_first(rest) == '\t';
    struct slice after = rest, word = slice_word(&after);
    bool in_column = slice_end(word) < slice_end(rest) && *slice_end(word) == '\t';
    int flags = row_read_flags(word);
    if (flags < 0 && in_column && tabbed && after.len && word.s == rest.s + 1)
        return "the second column is not flags (the capitals A, N, D, M, B, or -)";
    if (flags >= 0 &&
        ((in_column && after.len) || !looks_like_name(word, (unsigned)flags, after, tabbed))) {
        subscriber->flags = (unsigned)flags;
        rest = after;
    }
    subscriber->name = slice_trim(rest);
    return NULL;
}

bool row_next_plain(struct slice *rest, struct subscriber *subscriber)
{
    struct slice address = {rest->s, slice_span_ascii(*rest, '!')};
    if (!address.len || *address.s == '#' || rest->len - address.len < 3 ||
        memcmp(slice_end(address), "\t-\t", 3) != 0)
        return false;
    struct slice after = slice_between(slice_end(address) + 3, slice_end(*rest));
    struct slice name = slice_cut(&after, '\n');
    *subscriber = (struct subscriber){address, name.len ? slice_trim(name) : name, 0};
    *rest = after;
    return true;
}

const char *row_read_credential(struct slice row, struct credential *credential)
{
    credential->address = slice_word(&row);
    credential->method = slice_word(&row);
    credential->data = slice_trim(row);
    return slice_all(credential->method, LETTERS DIGITS "-_")
               ? NULL
               : "the second column is not the name of a method";
}

static struct slice three_columns(struct slice first, struct slice second, struct slice third)
{
    stralloc row = {0};
    text_add(&row, first);
    text_add_char(&row, '\t');
    text_add(&row, second);
    text_add_char(&row, '\t');
    text_add_line(&row, third);
    return text_keep(&row);
}

struct slice row_write_subscriber(const struct subscriber *subscriber)
{
    struct flag_letters flags = row_flag_letters(subscriber->flags);
    return three_columns(subscriber->address, slice_of(flags.s), subscriber->name);
}

struct slice row_write_credential(const struct credential *credential)
{
    return three_columns(credential->address, credential->method, credential->data);
}
