/* Planning the edits. */

#include "store/plan.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "store/row.h"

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
static size_t plan_key(struct table *table, struct slice key, struct slice new_rows,
                       stralloc *edits)
{
    struct slice old_rows = table_get_stored(table, key), unplaced = new_rows, row;
    stralloc offsets = {0};
    if (!old_rows.len)
        return 0;
    table_find_stored(table, key, &offsets);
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

struct plan plan_make(struct table *table)
{
    const struct map *changes = &table->changes;
    struct slice text = table->source.text;
    uint32_t *placed = pool_alloc(changes->count * sizeof *placed);
    stralloc array = {0};
    size_t mark = pool_mark();
    for (size_t i = 0; i < changes->count; i++, pool_release(mark))
        placed[i] = (uint32_t)plan_key(table, map_key(changes, i), map_value(changes, i), &array);

    size_t count = array.len / sizeof(struct edit);
    struct edit *edits = (struct edit *)text_keep(&array).s;
    qsort(edits, count, sizeof *edits, by_offset);
    const char *line_end = slice_last(slice_cut(&text, '\n')) == '\r' ? "\r\n" : "\n";
    return (struct plan){table, edits, count, line_end, placed};
}

void plan_add_new(const struct plan *plan, size_t change, stralloc *rows)
{
    struct table *table = plan->table;
    size_t mark = pool_mark();
    struct slice rest = slice_from(map_value(&table->changes, change), plan->placed[change]), row;
    struct slice old_rows = table->source.type->one_row_per_address
                                ? SLICE("")
                                : table_get_stored(table, map_key(&table->changes, change));
    while (next_unplaced(table, &rest, old_rows, &row)) {
        text_add(rows, row);
        text_add_string(rows, plan->line_end);
    }
    pool_release(mark);
}
