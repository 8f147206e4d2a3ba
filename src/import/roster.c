/* Reading lists of addresses. With a header row the columns decide; else each line's shape does. */

#include "import/roster.h"

#include "base/charset.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "import/columns.h"
#include "import/csv.h"
#include "list/flags.h"
#include "mail/words.h"
#include "typed/lines.h"
#include "typed/punctuation.h"

struct reader {
    struct slice rest;
    size_t line;
    struct columns columns;
    void (*take)(void *, const struct roster_entry *);
    void *context;
};

/* A name from its own column is taken as it is, and overrules one beside the address. */
static void emit(struct reader *reader, struct slice text, struct slice address, struct slice name,
                 unsigned flags)
{
    struct roster_entry entry = {
        .line = reader->line, .text = text, .flags = flags & ~(unsigned)FLAG_ADMIN};
    size_t mark = pool_mark();
    if (!slice_is_ascii(address))
        address = punctuation_restore_arguments(lines_clean_one(address));
    slice_skip_nocase(&address, "mailto:");
    entry.problem = text.len > LIMIT_LINE ? "line-too-long" : address_parse(address, &entry.person);
    if (!entry.problem && name.len && !(entry.problem = address_check_name(name)))
        entry.person.name = text_string(name);
    reader->take(reader->context, &entry);
    pool_release(mark);
}

static struct slice cell_of(const struct reader *reader, const struct csv_row *row,
                            enum column kind)
{
    size_t column = reader->columns.number[kind];
    return column && column <= row->count ? row->cells[column - 1] : SLICE("");
}

static void read_row(struct reader *reader)
{
    struct csv_row row;
    struct slice start = reader->rest, text = slice_cut(&start, '\n');
    csv_take_row(&reader->rest, reader->columns.separator, &row);
    struct slice name = cell_of(reader, &row, NAME), address = cell_of(reader, &row, ADDRESS);
    if (!name.len)
        name = slice_trim(
            slice_of(text_format("%.*s %.*s", SLICE_ARG(cell_of(reader, &row, FIRST_NAME)),
                                 SLICE_ARG(cell_of(reader, &row, LAST_NAME)))));
    int flags = flags_read(cell_of(reader, &row, FLAGS));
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
    int flags = flags_read(letters);
    if (flags > 0 && flags & FLAGS_IN_COLUMN_ONLY && name.s == slice_end(letters))
        flags = -1;
    if (!address_is_valid(address))
        return false;
    if (slice_first(slice_from(line, address.len)) == '\t' && flags >= 0 &&
        slice_equal(letters, slice_of(flags_write((unsigned)flags))))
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
    bool is_field = slice_among_nocase(slice_word(&rest), "To: Cc: Bcc: An:");
    if (is_field) {
        for (; char_in(slice_first(reader->rest), " \t"); lines++)
            rest = slice_between(rest.s, slice_end(slice_cut(&reader->rest, '\n')));
        line = rest.len <= LIMIT_LINE ? slice_of(words_decode(rest))
                                      : text_replace(rest, SLICE("\n"), SLICE(""));
    }
    line = slice_from(line, slice_span(line, " "));
    reader->line++;
    const char *at = slice_find_char(line, '@');
    char separator = slice_find_char(line, ';') ? ';' : ',';
    if (!is_field && slice_find_char(slice_trim(line), '\t'))
        separator = '\t';
    if (slice_span(line, " \t;,") == line.len || *line.s == '#' ||
        (!is_field && read_table_row(reader, line)))
        ;
    else if (!at || line.len > 64 * (size_t)LIMIT_LINE)
        emit(reader, line, line, SLICE(""), 0);
    else if (is_field || at != slice_find_last(line, '@') ||
             (separator != '\t' && ends_as_mailbox(line)))
        read_mailboxes(reader, text_replace(line, SLICE("\t"), SLICE(" ")));
    else
        read_cells(reader, line, separator);
    reader->line += lines - 1;
}

void roster_read(struct slice bytes, void (*take)(void *, const struct roster_entry *),
                 void *context)
{
    struct slice text = text_unix_lines(charset_decode(SLICE(""), bytes));
    struct reader reader = {.take = take, .context = context};
    bool has_columns = columns_find(text, &reader.columns);
    reader.rest = reader.columns.rows;
    reader.line = reader.columns.lines;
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
    output_add(out, slice_of(text_format(",%s,",
                                         subscriber->flags ? flags_write(subscriber->flags) : "")));
    output_add_line(out, csv_cell(slice_of(subscriber_name(subscriber))));
}
