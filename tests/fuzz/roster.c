/* Fuzzes the reading of address lists, and reads back the CSV that is written for them. */

#include "harness.h"

#include "import/roster.h"
#include "list/flags.h"

/* Notes each good entry as a table's row, and writes it as CSV. */
struct notes {
    stralloc rows;
    struct output *csv;
};

static void take(void *context, const struct roster_entry *entry)
{
    struct notes *notes = context;
    assert(entry->line && !(entry->flags & FLAG_ADMIN));
    if (entry->problem)
        return;
    struct subscriber one = {slice_of(entry->person.address), slice_of(entry->person.name),
                             entry->flags};
    assert(address_is_valid(one.address) && !address_check_name(one.name));
    text_add(&notes->rows, subscriber_write(&one));
    if (notes->csv)
        roster_write(notes->csv, &one);
}

static struct slice rows_in(struct slice input, struct output *csv)
{
    struct notes notes = {.csv = csv};
    roster_read(input, (struct entry_taker){take, &notes});
    return text_keep(&notes.rows);
}

void fuzz_one(struct slice input)
{
    struct output out = memory_open();
    roster_write_header(&out);
    struct slice rows = rows_in(input, &out), csv = memory_finish(&out);
    assert(slice_equal(rows_in(csv, NULL), rows));
    assert(slice_equal(rows_in(rows, NULL), rows));
    for (struct slice line; slice_line(&csv, &line);)
        assert(!char_in(slice_first(line), "=+-@"));
}
