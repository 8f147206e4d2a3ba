/* The lines of a table. */

#include "store/row.h"

#include "base/text.h"
#include "base/utf8.h"

bool row_next(struct slice *rest, struct slice *row)
{
    while (rest->len) {
        struct slice line = slice_cut(rest, '\n');
        if (slice_first(line) == UTF8_BOM[0])
            slice_skip(&line, UTF8_BOM);
        while (char_is_space(slice_first(line)))
            line = slice_from(line, 1);
        /* Tabs at the end stay: they tell which column a word is in. */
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
    struct slice column = slice_cut(&row, '\t');
    return slice_cut(&column, ' ');
}

struct slice row_join(struct slice address, struct slice second, struct slice third)
{
    stralloc row = {0};
    text_add(&row, address);
    text_add_char(&row, '\t');
    text_add(&row, second);
    text_add_char(&row, '\t');
    text_add_line(&row, third);
    return text_keep(&row);
}

struct slice row_second(struct slice row)
{
    slice_word(&row);
    return slice_word(&row);
}
