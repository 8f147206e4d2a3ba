/* Reading and writing cells. */

#include "import/csv.h"

#include "base/text.h"

/* An apostrophe before one of these marks the cell as text, and is itself not part of it. */
#define NEEDS_APOSTROPHE "=+-@'"

/* A quotation mark that does not close properly was just a character, and swallows no rows. */
static bool take_quoted(struct slice *rest, char separator, struct slice *cell)
{
    struct slice inside = slice_from(*rest, slice_span(*rest, " "));
    if (!slice_skip(&inside, "\""))
        return false;
    for (struct slice after = inside; slice_find_char(after, '"');) {
        slice_cut(&after, '"');
        if (slice_skip(&after, "\""))
            continue;
        struct slice content = slice_between(inside.s, after.s - 1);
        after = slice_from(after, slice_span(after, " "));
        if (after.len && *after.s != separator && *after.s != '\n')
            return false;
        *cell = text_replace(content, SLICE("\"\""), SLICE("\""));
        *rest = after;
        return true;
    }
    return false;
}

void csv_take_row(struct slice *rest, char separator, struct csv_row *row)
{
    const char ends[] = {separator, '\n', '\0'};
    row->count = 0;
    row->lines = 1;
    for (char end = separator; end == separator; *rest = slice_from(*rest, 1)) {
        struct slice cell;
        if (take_quoted(rest, separator, &cell)) {
            for (size_t i = 0; i < cell.len; i++)
                row->lines += cell.s[i] == '\n';
            cell = text_replace(cell, SLICE("\n"), SLICE(" "));
        } else {
            cell = slice_upto(*rest, slice_span_not(*rest, ends));
            *rest = slice_from(*rest, cell.len);
        }
        cell = slice_trim(slice_find_char(cell, '\t') ? text_replace(cell, SLICE("\t"), SLICE(" "))
                                                      : cell);
        if (cell.len > 1 && *cell.s == '\'' && char_in(cell.s[1], NEEDS_APOSTROPHE))
            cell = slice_from(cell, 1);
        if (row->count < CSV_COLUMNS)
            row->cells[row->count++] = cell;
        end = slice_first(*rest);
    }
}

struct slice csv_cell(struct slice text)
{
    if (char_in(slice_first(text), NEEDS_APOSTROPHE))
        text = slice_of(text_format("'%.*s", SLICE_ARG(text)));
    if (slice_span_not(text, ",;\"") == text.len)
        return text;
    return slice_of(text_format("\"%s\"", text_replace(text, SLICE("\""), SLICE("\"\"")).s));
}

struct slice csv_letters(struct slice cell)
{
    stralloc letters = {0};
    for (size_t i = 0; i < cell.len && i < 100; i++)
        if (char_in(cell.s[i], LETTERS))
            text_add_char(&letters, cell.s[i]);
    return text_keep(&letters);
}
