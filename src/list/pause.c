/* Pauses. */

#include "list/pause.h"

#include "base/date.h"
#include "base/pool.h"
#include "base/text.h"
#include "store/cursor.h"
#include "store/row.h"
#include "store/table.h"

static const char *end_in(struct slice row)
{
    const char *date = "";
    slice_word(&row);
    date_read(slice_trim(row), &date);
    return date;
}

const char *pause_check(struct slice row)
{
    return *end_in(row) ? NULL : "the second column is not a date such as 2027-01-15";
}

const char *pause_end(const struct list *list, struct slice address)
{
    struct slice rows = table_get(list->pauses, address);
    return end_in(slice_cut(&rows, '\n'));
}

void pause_store(struct list *list, struct slice address, const char *end)
{
    table_put(list->pauses, address,
              slice_of(*end ? text_format("%.*s\t%s\n", SLICE_ARG(address), end) : ""));
}

bool pause_is_over(struct slice row)
{
    return strcmp(end_in(row), date_today()) <= 0;
}

struct slice pause_all_due(const struct list *list)
{
    stralloc due = {0};
    struct table_cursor cursor = table_start(list->pauses);
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark))
        if (pause_is_over(row))
            text_add_line(&due, row_address(row));
    return text_keep(&due);
}
