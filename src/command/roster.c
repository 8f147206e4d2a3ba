/* Reading lists of addresses. With a header row the columns decide; else each line's shape does. */

#include "command/roster.h"

#include "base/charset.h"
#include "base/pool.h"
#include "base/utf8.h"
#include "command/csv.h"
#include "command/mend.h"
#include "list/subscriber.h"
#include "mail/header.h"

enum column { ADDRESS, NAME, FIRST_NAME, LAST_NAME, FLAGS, COLUMN_KINDS };

/* Headings, by their ASCII letters alone. */
static const char *const headings[COLUMN_KINDS] = {
    [ADDRESS] = "email emails mail address addresses adresse subscriber courriel correo",
    [NAME] = "name fullname displayname realname membername contactname yourname nom nombre",
    [FIRST_NAME] = "firstname first givenname forename vorname prnom",
    [LAST_NAME] = "lastname last familyname surname nachname",
    [FLAGS] = "flags",
};

struct reader {
    struct slice rest;
    size_t line;
    char separator;
    size_t columns[COLUMN_KINDS]; /* counted from 1 */
    void (*take)(void *, const struct roster_entry *);
    void *context;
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
static bool read_header(struct reader *reader, struct slice line, const struct csv_row *data)
{
    struct csv_row row;
    size_t columns[COLUMN_KINDS] = {0}, likely = 0;
    csv_take_row(&line, reader->separator, &row);
    for (size_t i = row.count; i; i--) {
        struct slice heading = letters_of(row.cells[i - 1]);
        bool above_address = i <= data->count && holds_address(data->cells[i - 1]);
        if (row.count == 1 && slice_is_one_of(heading, headings[ADDRESS]))
            above_address = true;
        for (enum column kind = 0; kind < COLUMN_KINDS; kind++)
            if (slice_is_one_of(heading, headings[kind]) && (kind != ADDRESS || above_address))
                columns[kind] = i;
        if (above_address && heading.len < 30 && slice_search(heading, "mail"))
            likely = i;
    }
    if (!columns[ADDRESS] && !(columns[ADDRESS] = likely))
        return false;
    if (columns[NAME] && !columns[FIRST_NAME] != !columns[LAST_NAME]) { /* "Vorname; Name" */
        columns[columns[FIRST_NAME] ? LAST_NAME : FIRST_NAME] = columns[NAME];
        columns[NAME] = 0;
    }
    memcpy(reader->columns, columns, sizeof columns);
    return true;
}

/* Finds the first row that has an address, and the separator that gives it the most cells. */
static const char *find_data(struct reader *reader, struct csv_row *data)
{
    struct slice rest = slice_upto(reader->rest, 16 * (size_t)LIMIT_LINE), line;
    data->count = 0;
    for (int number = 0; number < 20 && rest.len; number++, slice_line(&rest, &line)) {
        for (const char *separator = "\t;,"; *separator; separator++) {
            struct csv_row row;
            csv_take_row(&(struct slice){rest.s, rest.len}, *separator, &row);
            for (size_t i = 0; i < row.count && row.count > data->count; i++)
                if (holds_address(row.cells[i])) {
                    *data = row;
                    reader->separator = *separator;
                }
        }
        if (data->count)
            return rest.s;
    }
    return NULL;
}

/* Skips the header, if there is one, and any title above it. Says whether there are columns. */
static bool find_header(struct reader *reader)
{
    struct csv_row data;
    const char *end = find_data(reader, &data);
    bool has_columns = false;
    struct slice rest = reader->rest, line;
    for (size_t number = 1; end && rest.s < end && slice_line(&rest, &line); number++)
        if (!slice_starts(line, "# ") && !slice_find_char(line, '@') &&
            read_header(reader, line, &data)) {
            reader->rest = rest;
            reader->line = number;
            has_columns = slice_find_char(line, reader->separator);
        }
    return has_columns;
}

/* A name from its own column is taken as it is, and overrules one beside the address. */
static void emit(struct reader *reader, struct slice text, struct slice address, struct slice name,
                 unsigned flags)
{
    struct roster_entry entry = {
        .line = reader->line, .text = text, .flags = flags & ~(unsigned)FLAG_ADMIN};
    size_t mark = pool_mark();
    if (!slice_is_ascii(address))
        address = mend_arguments(mend_line(address));
    slice_skip(&address, "mailto:");
    entry.problem = text.len > LIMIT_LINE ? "line-too-long" : address_parse(address, &entry.person);
    if (!entry.problem && name.len && !(entry.problem = address_check_name(name)))
        entry.person.name = text_string(name);
    reader->take(reader->context, &entry);
    pool_release(mark);
}

static struct slice cell_of(const struct reader *reader, const struct csv_row *row,
                            enum column kind)
{
    size_t column = reader->columns[kind];
    return column && column <= row->count ? row->cells[column - 1] : SLICE("");
}

static void read_row(struct reader *reader)
{
    struct csv_row row;
    struct slice start = reader->rest, text = slice_cut(&start, '\n');
    csv_take_row(&reader->rest, reader->separator, &row);
    struct slice name = cell_of(reader, &row, NAME), address = cell_of(reader, &row, ADDRESS);
    if (!name.len)
        name = slice_trim(
            slice_of(text_format("%.*s %.*s", SLICE_ARG(cell_of(reader, &row, FIRST_NAME)),
                                 SLICE_ARG(cell_of(reader, &row, LAST_NAME)))));
    int flags = row_read_flags(cell_of(reader, &row, FLAGS));
    reader->line++;
    if (slice_span(text, " \t;,\"") < text.len && (*text.s != '#' || slice_find_char(address, '@')))
        emit(reader, text, address, name, flags > 0 ? (unsigned)flags : 0);
    reader->line += row.lines - 1;
}

/* Mailboxes end at a comma or semicolon outside quotes, once they have their address. */
static void read_mailboxes(struct reader *reader, struct slice line)
{
    while ((line = slice_from(line, slice_span(line, " \t,;"))).len) {
        size_t len = 0;
        for (bool quoted = false, has_address = false; len < line.len; len++) {
            char c = line.s[len];
            if (c == '\\' && quoted)
                len++;
            quoted ^= c == '"';
            has_address |= c == '@' && !quoted;
            if (has_address && !quoted && char_in(c, ",;"))
                break;
        }
        struct slice text = slice_trim(slice_upto(line, len)), address = text, name = SLICE("");
        if (slice_last(text) == ')' && slice_find_char(text, '(') && !slice_find_char(text, '<')) {
            name = slice_upto(text, text.len - 1);
            address = slice_cut(&name, '(');
        }
        emit(reader, text, address, slice_trim(name), 0);
        line = slice_from(line, len);
    }
}

/* With no header, the name is the one other cell that has no digit. */
static void read_cells(struct reader *reader, struct slice line, char separator)
{
    struct csv_row row;
    struct slice rest = line, address = line, name = SLICE("");
    size_t names = 0, others = 0;
    csv_take_row(&rest, separator, &row);
    for (size_t i = 0; i < row.count; i++)
        others += row.cells[i].len && !slice_find_char(row.cells[i], '@');
    for (size_t i = 0; i < row.count; i++) {
        struct slice cell = row.cells[i];
        if (slice_find_char(cell, '@')) {
            address = cell;
        } else if (cell.len && (others == 1 ? !slice_all(cell, DIGITS "+-./ ")
                                            : slice_span_not(cell, DIGITS) == cell.len)) {
            name = cell;
            names++;
        }
    }
    if (names > 1)
        reader->take(reader->context,
                     &(struct roster_entry){reader->line, line, .problem = "needs-header"});
    else
        emit(reader, line, address, name, 0);
}

/* What ll-list --long prints, or an address and a name with a blank between them. */
static bool read_table_row(struct reader *reader, struct slice line)
{
    struct slice rest = line, address = slice_word(&rest), name = slice_from(line, address.len + 1);
    struct slice letters = slice_cut(&name, '\t');
    int flags = row_read_flags(letters);
    if (!address_is_valid(address))
        return false;
    if (slice_first(slice_from(line, address.len)) == '\t' && flags >= 0 &&
        slice_equal(letters, slice_of(row_flag_letters((unsigned)flags).s)))
        emit(reader, line, address, slice_trim(name), (unsigned)flags);
    else if (!rest.len || *rest.s == '#')
        emit(reader, line, address, SLICE(""), 0);
    else if (slice_span_not(rest, "@<(\t,;") == rest.len && !char_in(*rest.s, ".\"") &&
             slice_find_char(address_domain(address), '.'))
        emit(reader, line, address, slice_trim(slice_from(rest, slice_starts(rest, "- "))), 0);
    else
        return false;
    return true;
}

/* The usual line, a@b or Name <a@b>, needs none of the guessing below. */
static bool is_one_mailbox(struct slice line)
{
    const char *at = slice_find_char(line, '@');
    return at && at == slice_find_last(line, '@') &&
           slice_span_not(line, slice_last(line) == '>' ? "\t,;:#" : "\t,;:# (") == line.len;
}

static bool ends_as_mailbox(struct slice line)
{
    char last = slice_last(slice_trim_end(line, " ,;"));
    return last == '>' || (last == ')' && slice_span_not(line, "(") < slice_span_not(line, ",;"));
}

static void read_line(struct reader *reader)
{
    struct slice line = slice_cut(&reader->rest, '\n'), rest = line;
    if (is_one_mailbox(line)) {
        reader->line++;
        emit(reader, line, line, SLICE(""), 0);
        return;
    }
    size_t lines = 1;
    bool is_field = slice_is_one_of(slice_word(&rest), "To: Cc: Bcc: An:");
    if (is_field) {
        for (; char_in(slice_first(reader->rest), " \t"); lines++)
            rest = slice_between(rest.s, slice_end(slice_cut(&reader->rest, '\n')));
        line = rest.len <= LIMIT_LINE ? slice_of(header_decode(rest))
                                      : text_replace(rest, SLICE("\n"), SLICE(""));
    }
    line = slice_from(line, slice_span(line, " "));
    reader->line++;
    const char *at = slice_find_char(line, '@');
    bool tabbed = slice_find_char(slice_trim(line), '\t') && !is_field;
    char separator = tabbed ? '\t' : slice_find_char(line, ';') ? ';' : ',';
    if (slice_span(line, " \t;,") == line.len || *line.s == '#' ||
        (!is_field && read_table_row(reader, line)))
        ;
    else if (!at || line.len > 64 * (size_t)LIMIT_LINE)
        emit(reader, line, line, SLICE(""), 0);
    else if (is_field || at != slice_find_last(line, '@') || (!tabbed && ends_as_mailbox(line)))
        read_mailboxes(reader, text_replace(line, SLICE("\t"), SLICE(" ")));
    else
        read_cells(reader, line, separator);
    reader->line += lines - 1;
}

void roster_read(struct slice bytes, void (*take)(void *, const struct roster_entry *),
                 void *context)
{
    struct slice text = charset_decode(SLICE(""), bytes);
    if (slice_find_char(text, '\r'))
        text =
            text_replace(text_replace(text, SLICE("\r\n"), SLICE("\n")), SLICE("\r"), SLICE("\n"));
    struct reader reader = {.rest = text, .take = take, .context = context};
    bool has_columns = find_header(&reader);
    for (size_t mark = pool_mark(); reader.rest.len; pool_release(mark))
        (has_columns ? read_row : read_line)(&reader);
}

void roster_write_header(struct output *out)
{
    output_add_line(out, SLICE("address,flags,name"));
}

void roster_write(struct output *out, const struct subscriber *subscriber)
{
    output_add(out, csv_cell(subscriber->address));
    output_add(out, slice_of(text_format(
                        ",%s,", subscriber->flags ? row_flag_letters(subscriber->flags).s : "")));
    output_add_line(out, csv_cell(slice_of(subscriber_name(subscriber))));
}
