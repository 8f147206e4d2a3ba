/* Reading, finding and storing subscribers. */

#include "list/subscriber.h"

#include "base/charset.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/flags.h"
#include "store/row.h"

/*
 * Whether a word of flag letters with no third column after it is rather the start of a name:
 * "DAN", "AN NGUYEN". In doubt it is a name, so that nobody becomes an administrator by accident.
 */
static bool looks_like_name(struct slice word, unsigned flags, struct slice after, bool tabbed)
{
    if (flags & FLAG_ADMIN && (word.len >= 3 || !tabbed) && !slice_is(word, flags_write(flags)))
        return true;
    if (!after.len)
        return false;
    if (!flags || after.s > slice_end(word) + 1) /* set apart as a column */
        return false;
    bool shouting =
        slice_span_not(after, LOWER) == after.len && slice_span_not(after, UPPER) < after.len;
    return tabbed || shouting;
}

const char *subscriber_read(struct slice row, struct subscriber *subscriber)
{
    *subscriber = (struct subscriber){.address = row_address(row)};
    struct slice rest = slice_from(row, subscriber->address.len);
    if (rest.len >= 3 && !memcmp(rest.s, "\t-\t", 3)) { /* as nearly all rows are */
        subscriber->name = slice_trim(slice_from(rest, 3));
        return NULL;
    }
    struct slice after = rest;
    struct slice word = slice_word(&after);
    bool tabbed = slice_first(rest) == '\t';
    bool has_third_column = after.len && *slice_end(word) == '\t';

    bool is_between_tabs =
        tabbed && word.s == rest.s + 1 && slice_first(slice_from(rest, 1 + word.len)) == '\t';

    int flags = flags_read(word);
    if (flags < 0 && has_third_column && is_between_tabs)
        return "the second column is not flags (the capitals A, N, D, M, B, O, S, C, or -)";
    if (flags > 0 && flags & FLAGS_IN_COLUMN_ONLY) {
        has_third_column = is_between_tabs;
        flags = is_between_tabs ? flags : -1;
    }
    if (flags >= 0 &&
        (has_third_column || !looks_like_name(word, (unsigned)flags, after, tabbed))) {
        subscriber->flags = (unsigned)flags;
        rest = after;
    }
    subscriber->name = slice_trim(rest);
    return NULL;
}

const char *subscriber_check(struct slice row)
{
    struct subscriber subscriber;
    return subscriber_read(row, &subscriber);
}

const char *subscriber_doubt(struct slice row)
{
    struct subscriber subscriber;
    if (subscriber_read(row, &subscriber))
        return NULL;
    struct slice rest = slice_from(row, subscriber.address.len);
    struct slice after = rest;
    struct slice word = slice_word(&after);
    if (subscriber.flags & FLAG_ADMIN && after.len && slice_starts(rest, " A ") &&
        after.s == rest.s + 3)
        return "this makes an administrator, though the A may be an initial";
    int flags = flags_read(word);
    if (flags > 0 && flags & FLAGS_IN_COLUMN_ONLY && subscriber.name.s == word.s &&
        (!after.len || after.s > slice_end(word) + 1 || word.len == 1))
        return "these letters are read as a name, since the flags O, S and C count only between "
               "two tabs";
    return NULL;
}

struct slice subscriber_write(const struct subscriber *subscriber)
{
    return row_join(subscriber->address, slice_of(flags_write(subscriber->flags)),
                    subscriber->name);
}

const char *subscriber_name(const struct subscriber *subscriber)
{
    struct slice name = subscriber->name;
    if (!utf8_is_valid(name))
        name = charset_decode(SLICE("windows-1252"), name);
    return utf8_one_line(name);
}

void subscriber_keep(struct subscriber *subscriber)
{
    subscriber->address = slice_of(text_string(subscriber->address));
    subscriber->name = slice_of(subscriber_name(subscriber));
}

bool subscriber_first(struct slice rows, struct subscriber *found)
{
    struct slice row;
    if (!row_next(&rows, &row) || subscriber_read(row, found))
        return false;
    subscriber_keep(found);
    return true;
}

bool subscriber_find(struct table *subscribers, struct slice address, struct subscriber *found)
{
    return subscriber_first(table_get(subscribers, address), found);
}

void subscriber_store(struct table *subscribers, const struct subscriber *subscriber)
{
    struct slice duplicates = table_get(subscribers, subscriber->address);
    slice_cut(&duplicates, '\n');
    const char *rows = text_format("%s%.*s", subscriber_write(subscriber).s, SLICE_ARG(duplicates));
    table_put(subscribers, subscriber->address, slice_of(rows));
}

bool subscriber_next(struct table_cursor *cursor, struct subscriber *subscriber)
{
    struct slice row;
    if (!table_next(cursor, &row))
        return false;
    subscriber_read(row, subscriber);
    return true;
}

const struct subscriber *subscriber_with(struct table *subscribers, unsigned flags)
{
    stralloc found = {0};
    struct table_cursor cursor = table_start(subscribers);
    for (struct subscriber one; subscriber_next(&cursor, &one);)
        if (one.flags & flags) {
            subscriber_keep(&one);
            text_add_item(&found, one);
        }
    return text_keep_array(&found, sizeof(struct subscriber));
}

bool subscriber_all_bounce(const struct subscriber *some)
{
    for (const struct subscriber *one = some; one->address.s; one++)
        if (!(one->flags & FLAG_BOUNCING))
            return false;
    return some->address.s;
}
