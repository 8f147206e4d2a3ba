/* Writing a table anew: the old text is copied in long runs, around the rows that change. */

#include "store/rewrite.h"

#include "base/text.h"
#include "base/utf8.h"
#include "store/plan.h"
#include "store/row.h"

/* The first line that an amendment has left, in a text that starts with a line; or NULL. */
static const char *find_gone(struct slice text)
{
    for (const char *start = text.s, *at; (at = slice_find_char(text, '#'));) {
        text = slice_between(at, slice_end(text));
        if ((at == start || at[-1] == '\n') && slice_starts(text, ROW_GONE))
            return at;
        slice_cut(&text, '\n');
    }
    return NULL;
}

bool rewrite_would_shrink(struct table *table)
{
    table_open(table);
    return find_gone(table->source.text);
}

/* Returns the last piece that it has written. */
static struct slice copy(struct output *out, struct slice text)
{
    for (const char *gone; (gone = find_gone(text));) {
        output_add(out, slice_between(text.s, gone));
        text = slice_between(gone, slice_end(text));
        slice_cut(&text, '\n');
    }
    output_add(out, text);
    return text;
}

void rewrite_table(struct table *table, struct output *out)
{
    struct plan plan = plan_make(table);
    struct slice text = table->source.text, rest = text;
    for (const struct edit *edit = plan.edits; edit < plan.edits + plan.count; edit++) {
        struct slice before = slice_between(rest.s, text.s + edit->offset);
        copy(out, edit->replacement.len ? before : slice_trim_end(before, " \t"));
        rest = slice_from(text, edit->offset);
        slice_cut(&rest, '\n');
        if (edit->replacement.len) {
            output_add(out, edit->replacement);
            output_add(out, slice_of(plan.line_end));
        }
    }
    rest = copy(out, rest);
    if (rest.len && slice_last(rest) != '\n' && !slice_equal(rest, SLICE(UTF8_BOM)))
        output_add(out, slice_of(plan.line_end));

    stralloc rows = {0};
    for (size_t i = 0; i < table->changes.count; i++, rows.len = 0) {
        plan_add_new(&plan, i, &rows);
        output_add(out, text_view(&rows));
    }
    stralloc_free(&rows);
}
