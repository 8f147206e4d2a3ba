/* Writing a table anew: the old text is copied in long runs, around the rows that change. */

#include "store/rewrite.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "store/index.h"
#include "store/row.h"

/* The row at this offset goes, and another may take its place. */
struct edit {
    size_t offset;
    struct slice replacement;
};

/*
 * A row that is among both the old and the new ones stays where it is. But where only an
 * address's first row counts, the others may look just like it, so they are replaced one for one.
 */
static bool stays(const struct table *table, struct slice wanted, struct slice rows)
{
    if (table->source.type->one_row_per_address)
        return false;
    for (struct slice row; row_next(&rows, &row);)
        if (slice_equal(row, wanted))
            return true;
    return false;
}

/* Takes new rows off *rows up to one that needs a place. */
static bool next_unplaced(const struct table *table, struct slice *rows, struct slice old_rows,
                          struct slice *row)
{
    while (row_next(rows, row))
        if (!stays(table, *row, old_rows))
            return true;
    return false;
}

/* Plans the edits for one key, and returns how much of its new rows they use up. */
static size_t plan(struct table *table, struct slice key, struct slice new_rows, stralloc *edits)
{
    struct slice old_rows = table_get_stored(table, key), unplaced = new_rows, row;
    stralloc offsets = {0};
    if (!old_rows.len)
        return 0;
    index_find(&table->index, key, &offsets);
    const size_t *offset = (const size_t *)text_keep(&offsets).s;
    for (struct slice rest = old_rows; row_next(&rest, &row); offset++) {
        if (stays(table, row, new_rows))
            continue;
        struct edit edit = {*offset, SLICE("")};
        if (next_unplaced(table, &unplaced, old_rows, &row))
            edit.replacement = row;
        text_add_item(edits, edit);
    }
    return new_rows.len - unplaced.len;
}

static int by_offset(const void *a, const void *b)
{
    size_t x = ((const struct edit *)a)->offset, y = ((const struct edit *)b)->offset;
    return (x > y) - (x < y);
}

static void write_edited(struct output *out, struct slice text, struct edit *edits, size_t count,
                         const char *line_end)
{
    qsort(edits, count, sizeof *edits, by_offset);
    struct slice rest = text;
    for (const struct edit *edit = edits; edit < edits + count; edit++) {
        struct slice before = slice_between(rest.s, text.s + edit->offset);
        output_add(out, edit->replacement.len ? before : slice_trim_end(before, " \t"));
        rest = slice_from(text, edit->offset);
        slice_cut(&rest, '\n');
        if (edit->replacement.len) {
            output_add(out, edit->replacement);
            output_add(out, slice_of(line_end));
        }
    }
    output_add(out, rest);
    if (rest.len && slice_last(rest) != '\n' && !slice_equal(rest, SLICE(UTF8_BOM)))
        output_add(out, slice_of(line_end));
}

void rewrite_table(struct table *table, struct output *out)
{
    const struct map *changes = &table->changes;
    struct slice text = table->source.text, first = text;
    const char *line_end = slice_last(slice_cut(&first, '\n')) == '\r' ? "\r\n" : "\n";
    uint32_t *placed = pool_alloc(changes->count * sizeof *placed);
    stralloc edits = {0};
    size_t mark = pool_mark();
    for (size_t i = 0; i < changes->count; i++, pool_release(mark))
        placed[i] = (uint32_t)plan(table, map_key(changes, i), map_value(changes, i), &edits);
    size_t count = edits.len / sizeof(struct edit);
    write_edited(out, text, (struct edit *)text_keep(&edits).s, count, line_end);

    mark = pool_mark();
    for (size_t i = 0; i < changes->count; i++, pool_release(mark)) {
        struct slice old_rows = table_get_stored(table, map_key(changes, i));
        struct slice rest = slice_from(map_value(changes, i), placed[i]), row;
        while (next_unplaced(table, &rest, old_rows, &row)) {
            output_add(out, row);
            output_add(out, slice_of(line_end));
        }
    }
}
