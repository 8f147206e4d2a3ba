/* Cursors. */

#include "store/cursor.h"

#include "base/address.h"
#include "base/map.h"
#include "store/index.h"
#include "store/row.h"

static void find_skip(struct table_cursor *cursor)
{
    struct remark remark;
    cursor->skip = NULL;
    while (!cursor->skip && index_next_remark(&cursor->remarks, &remark))
        if (remark.skipped)
            cursor->skip = slice_from(cursor->table->source.text, remark.offset).s;
}

struct table_cursor table_start(struct table *table)
{
    table_open_to_walk(table);
    struct table_cursor cursor = {
        .table = table, .rest = table->source.text, .remarks = table->index.remarks};
    find_skip(&cursor);
    return cursor;
}

static bool has_changed(const struct table *table, struct slice row)
{
    struct address_key key;
    return !address_key(row_address(row), &key) && map_get(&table->changes, ADDRESS_KEY(key), NULL);
}

bool table_next(struct table_cursor *cursor, struct slice *row)
{
    const struct table *table = cursor->table;
    const struct map *changes = &table->changes;
    while (row_next(&cursor->rest, row)) {
        if (row->s == cursor->skip)
            find_skip(cursor);
        else if (!changes->count || cursor->change || !has_changed(table, *row))
            return true;
    }
    while (cursor->change < changes->count) {
        cursor->rest = map_value(changes, cursor->change++);
        if (!row_next(&cursor->rest, row))
            continue;
        if (table->source.type->one_row_per_address) /* the others are duplicates */
            cursor->rest.len = 0;
        return true;
    }
    return false;
}
