/* Finding the header of a spreadsheet. */

#include "command/columns.h"

#include "base/address.h"
#include "command/csv.h"
#include "command/mend.h"

/* Headings, by their ASCII letters alone. */
static const char *const headings[COLUMN_KINDS] = {
    [ADDRESS] = "email emails mail address addresses adresse subscriber courriel correo",
    [NAME] = "name fullname displayname realname membername contactname yourname nom nombre",
    [FIRST_NAME] = "firstname first givenname forename vorname prnom",
    [LAST_NAME] = "lastname last familyname surname nachname",
    [FLAGS] = "flags",
};

static struct slice letters_of(struct slice text)
{
    stralloc letters = {0};
    for (size_t i = 0; i < text.len && i < 100; i++)
        if (char_in(text.s[i], LETTERS))
            text_add_char(&letters, text.s[i]);
    return text_keep(&letters);
}

static bool holds_address(struct slice cell)
{
    struct person person;
    slice_skip(&cell, "mailto:");
    return slice_find_char(cell, '@') && !address_parse(mend_line(cell), &person);
}

/* A row is the header if, above an address of the first row that has one, it says so. */
static bool read_header(struct columns *found, struct slice line, const struct csv_row *data)
{
    struct csv_row row;
    size_t number[COLUMN_KINDS] = {0}, likely = 0;
    csv_take_row(&line, found->separator, &row);
    for (size_t i = row.count; i; i--) {
        struct slice heading = letters_of(row.cells[i - 1]);
        bool above_address = i <= data->count && holds_address(data->cells[i - 1]);
        if (row.count == 1 && slice_is_one_of(heading, headings[ADDRESS]))
            above_address = true;
        for (enum column kind = 0; kind < COLUMN_KINDS; kind++)
            if (slice_is_one_of(heading, headings[kind]) && (kind != ADDRESS || above_address))
                number[kind] = i;
        if (above_address && heading.len < 30 && slice_search(heading, "mail"))
            likely = i;
    }
    if (!number[ADDRESS] && !(number[ADDRESS] = likely))
        return false;
    if (number[NAME] && !number[FIRST_NAME] != !number[LAST_NAME]) { /* "Vorname; Name" */
        number[number[FIRST_NAME] ? LAST_NAME : FIRST_NAME] = number[NAME];
        number[NAME] = 0;
    }
    memcpy(found->number, number, sizeof number);
    return true;
}

/* Finds the first row that has an address, and the separator that gives it the most cells. */
static const char *find_data(struct columns *found, struct csv_row *data)
{
    struct slice rest = slice_upto(found->rows, 16 * (size_t)LIMIT_LINE), line;
    data->count = 0;
    for (int lines = 0; lines < 20 && rest.len; lines++, slice_line(&rest, &line)) {
        for (const char *separator = "\t;,"; *separator; separator++) {
            struct csv_row row;
            csv_take_row(&(struct slice){rest.s, rest.len}, *separator, &row);
            for (size_t i = 0; i < row.count && row.count > data->count; i++)
                if (holds_address(row.cells[i])) {
                    *data = row;
                    found->separator = *separator;
                }
        }
        if (data->count)
            return rest.s;
    }
    return NULL;
}

bool columns_find(struct slice text, struct columns *found)
{
    *found = (struct columns){.rows = text};
    struct csv_row data;
    const char *end = find_data(found, &data);
    bool has_columns = false;
    struct slice rest = found->rows, line;
    for (size_t number = 1; end && rest.s < end && slice_line(&rest, &line); number++)
        if (!slice_starts(line, "# ") && !slice_find_char(line, '@') &&
            read_header(found, line, &data)) {
            found->rows = rest;
            found->lines = number;
            has_columns = slice_find_char(line, found->separator);
        }
    return has_columns;
}
