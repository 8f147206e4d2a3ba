/* Finding the header of a spreadsheet. */

#include "import/columns.h"

#include "base/address.h"
#include "base/limit.h"
#include "import/csv.h"
#include "typed/lines.h"

/* Headings, by their ASCII letters alone. */
static const char *const headings[COLUMN_KINDS] = {
    [ADDRESS] = ("email emails mail address addresses adresse subscriber courriel correo "
                 "emailaddress memberemail"),
    [NAME] = "name fullname displayname realname membername contactname yourname nom nombre",
    [FIRST_NAME] = "firstname first givenname forename vorname prnom",
    [LAST_NAME] = "lastname last familyname surname nachname",
    [NICKNAME] = "nickname gecos",
    [FLAGS] = "flags",
};

/* Or several. */
static bool holds_address(struct slice cell)
{
    struct person person;
    slice_skip_nocase(&cell, "mailto:");
    const char *problem =
        slice_find_char(cell, '@') ? address_parse(lines_clean_one(cell), &person) : "";
    return !problem || !strcmp(problem, "address-several");
}

/* A row is the header if, above an address of the first row that has one, it says so. */
static bool read_header(struct columns *found, struct slice line, const struct csv_row *data)
{
    struct csv_row row;
    size_t number[COLUMN_KINDS] = {0}, likely = 0;
    csv_take_row(&(struct slice){line.s, line.len}, found->separator, &row);
    for (size_t i = row.count; i; i--) {
        struct slice heading = csv_letters(row.cells[i - 1]);
        bool above_address = i <= data->count && holds_address(data->cells[i - 1]);
        bool is_unsplit = row.count == 1 && slice_span_not(row.cells[0], "\t;,") < row.cells[0].len;
        if (row.count == 1 && slice_among_nocase(heading, headings[ADDRESS]))
            above_address = true;
        for (enum column kind = 0; kind < COLUMN_KINDS; kind++)
            if (slice_among_nocase(heading, headings[kind]) && (kind != ADDRESS || above_address))
                number[kind] = i;
        if (above_address && !is_unsplit && heading.len < 30 && slice_find_nocase(heading, "mail"))
            likely = i;
    }
    if (!number[ADDRESS] && !(number[ADDRESS] = likely))
        return false;
    if (number[NAME] && !number[FIRST_NAME] != !number[LAST_NAME]) { /* "Vorname; Name" */
        number[number[FIRST_NAME] ? LAST_NAME : FIRST_NAME] = number[NAME];
        number[NAME] = 0;
    }
    memcpy(found->number, number, sizeof number);
    found->header = line;
    return true;
}

static bool has_address(const struct csv_row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (holds_address(row->cells[i]))
            return true;
    return false;
}

/* The header is the last line above the data that reads as one. Says whether it has columns. */
static bool find_header(struct columns *found, struct slice text, const char *end,
                        const struct csv_row *data)
{
    bool has_columns = false;
    struct slice line;
    for (size_t number = 1; text.s < end && slice_line(&text, &line); number++)
        if (!slice_starts(line, "# ") && !slice_find_char(line, '@') &&
            read_header(found, line, data)) {
            found->rows = text;
            found->lines = number;
            has_columns = slice_find_char(line, found->separator);
        }
    return has_columns;
}

/* The export of an empty list. */
static bool is_only_header(struct slice text)
{
    struct slice line = slice_trim(text);
    if (slice_span_not(line, "@\n") < line.len)
        return false;
    for (size_t len; line.len; line = slice_from(line, len + 1))
        if (slice_among_nocase(csv_letters(slice_upto(line, len = slice_span_not(line, "\t;,"))),
                               headings[ADDRESS]))
            return true;
    return false;
}

bool columns_find(struct slice text, struct columns *found)
{
    struct slice rest = slice_upto(text, 16 * (size_t)LIMIT_LINE), line;
    bool is_data = false;
    *found =
        (struct columns){.rows = is_only_header(rest) && rest.len == text.len ? SLICE("") : text};
    for (int lines = 0; lines < 20 && rest.len && !is_data; lines++, slice_line(&rest, &line))
        for (const char *separator = "\t;,"; *separator; separator++) {
            struct columns attempt = {.separator = *separator, .rows = text};
            struct csv_row row;
            csv_take_row(&(struct slice){rest.s, rest.len}, *separator, &row);
            if (!has_address(&row))
                continue;
            is_data = true;
            bool has_columns = find_header(&attempt, text, rest.s, &row);
            if (has_columns || attempt.lines > found->lines)
                *found = attempt;
            if (has_columns)
                return true;
        }
    return false;
}
