/* Reading lists of addresses. With a header row the columns decide; else each line's shape does. */

#include "import/roster.h"

#include "base/address.h"
#include "base/charset.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "import/columns.h"
#include "import/csv.h"
#include "import/status.h"
#include "import/vcard.h"
#include "list/flags.h"
#include "mail/words.h"

struct reader {
    struct slice rest;
    size_t line;
    struct columns columns;
    struct csv_row headings;
    enum status_column statuses[CSV_COLUMNS];
    struct entry_taker taker;
};

static struct roster_entry entry_for(const struct reader *reader, struct slice text)
{
    return (struct roster_entry){.line = reader->line, .text = text};
}

static void emit(struct reader *reader, struct slice text, struct slice address, struct slice name)
{
    entry_emit(reader->taker, entry_for(reader, text), address, name, false);
}

/* An address or a name may be any word. */
static bool is_personal(const struct columns *columns, size_t number)
{
    for (enum column kind = 0; kind < COLUMN_KINDS; kind++)
        if (columns->number[kind] == number)
            return true;
    return false;
}

/* The gravest thing that any column says counts. */
static void read_statuses(const struct reader *reader, const struct csv_row *row,
                          struct roster_entry *entry)
{
    enum belonging worst = BELONGS;
    for (size_t i = 0; i < reader->headings.count; i++) {
        if (is_personal(&reader->columns, i + 1))
            continue;
        struct slice cell = i < row->count ? row->cells[i] : SLICE("");
        enum belonging belonging = status_read(reader->statuses[i], cell, &entry->flags);
        if (belonging <= worst)
            continue;
        worst = belonging;
        if (reader->statuses[i] == STATUS_COLUMN_OUT ||
            reader->statuses[i] == STATUS_COLUMN_HINT) /* it may be a date */
            cell = SLICE("yes");
        entry->absence =
            text_format("%s: %s", utf8_one_line(utf8_fit(reader->headings.cells[i], 40)),
                        cell.len ? utf8_one_line(utf8_fit(cell, 40)) : "(empty)");
        entry->is_absence_doubtful = worst == BELONGS_PERHAPS;
    }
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
    if (!name.len)
        name = cell_of(reader, &row, NICKNAME);
    int flags = flags_read(cell_of(reader, &row, FLAGS));
    reader->line++;
    struct roster_entry entry = entry_for(reader, text);
    entry.flags = flags > 0 ? (unsigned)flags : 0;
    read_statuses(reader, &row, &entry);
    reader->line += row.lines - 1;

    const char *at = slice_find_char(address, '@');
    if (slice_span(text, " \t;,\"") == text.len || (*text.s == '#' && !at))
        return;
    if (at != slice_find_last(address, '@') && text.len <= LIMIT_LINE)
        entry_emit_several(reader->taker, entry, address, name);
    else
        entry_emit(reader->taker, entry, address, name, reader->columns.number[FLAGS]);
}

/* One person gets one copy of each post, at the address that they prefer. */
static void read_vcard(struct reader *reader)
{
    struct vcard card = vcard_take(&reader->rest);
    reader->line++;
    struct roster_entry entry = entry_for(reader, card.name);
    reader->line += card.lines - 1;
    if (!card.mail->s) {
        entry.problem = "address-missing";
        entry.absence = "a vCard without an address";
        reader->taker.take(reader->taker.context, &entry);
    }
    for (const struct slice *mail = card.mail; mail->s; mail++) {
        entry.text = *mail;
        entry_emit(reader->taker, entry, *mail,
                   address_equal(card.name, *mail) ? SLICE("") : card.name, false);
        entry.absence = "a further address in a vCard";
    }
}

/* With no header, the name is the one other cell that has no digit. */
static void read_cells(struct reader *reader, struct slice line, char separator)
{
    struct csv_row row;
    struct slice rest = line, address = line, name = SLICE("");
    struct roster_entry entry = entry_for(reader, line);
    size_t names = 0, others = 0;
    csv_take_row(&rest, separator, &row);
    for (size_t i = 0; i < row.count; i++)
        others += row.cells[i].len && !slice_find_char(row.cells[i], '@');
    for (size_t i = 0; i < row.count; i++) {
        struct slice cell = row.cells[i];
        if (slice_find_char(cell, '@')) {
            address = cell;
        } else if (status_read(STATUS_COLUMN_NONE, cell, &entry.flags) == BELONGS_NOT) {
            entry.absence = text_format("the word %s", utf8_one_line(utf8_fit(cell, 40)));
        } else if (cell.len && (others == 1 ? !slice_all(cell, DIGITS "+-./ ")
                                            : slice_span_not(cell, DIGITS) == cell.len)) {
            name = cell;
            names++;
        }
    }
    if (names > 1) {
        entry.problem = "needs-header";
        reader->taker.take(reader->taker.context, &entry);
    } else {
        entry_emit(reader->taker, entry, address, name, false);
    }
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
        entry_emit(reader->taker,
                   (struct roster_entry){reader->line, line, .flags = (unsigned)flags}, address,
                   slice_trim(name), true);
    else if (!rest.len || *rest.s == '#')
        emit(reader, line, address, SLICE(""));
    else if (slice_span_not(rest, "@<(\t,;") == rest.len && !char_in(*rest.s, ".\"") &&
             slice_find_char(address_domain(address), '.'))
        emit(reader, line, address, slice_trim(slice_from(rest, slice_starts(rest, "- "))));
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

static bool is_our_own(struct slice line)
{
    slice_cut(&line, '\t');
    return slice_find_char(line, '\t') && flags_read(slice_cut(&line, '\t')) >= 0;
}

static void read_line(struct reader *reader)
{
    struct slice line = slice_cut(&reader->rest, '\n'), rest = line;
    if (is_one_mailbox(line)) {
        reader->line++;
        emit(reader, line, line, SLICE(""));
        return;
    }
    if (slice_find_char(line, '&') && !is_our_own(line)) /* their semicolons are no separators */
        line = entry_without_entities(line);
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
        emit(reader, line, line, SLICE(""));
    else if (is_field || at != slice_find_last(line, '@') ||
             (separator != '\t' && ends_as_mailbox(line)))
        entry_emit_several(reader->taker, entry_for(reader, line),
                           text_replace(line, SLICE("\t"), SLICE(" ")), SLICE(""));
    else
        read_cells(reader, line, separator);
    reader->line += lines - 1;
}

void roster_read(struct slice bytes, struct entry_taker taker)
{
    struct slice text = text_unix_lines(charset_decode(SLICE(""), bytes));
    struct reader reader = {.taker = taker, .rest = text};
    bool has_columns = false;
    if (!vcard_starts_here(slice_trim(text))) {
        has_columns = columns_find(text, &reader.columns);
        reader.rest = reader.columns.rows;
        reader.line = reader.columns.lines;
    }
    if (has_columns)
        csv_take_row(&reader.columns.header, reader.columns.separator, &reader.headings);
    for (size_t i = 0; i < reader.headings.count; i++)
        reader.statuses[i] = status_column(reader.headings.cells[i]);

    for (size_t mark = pool_mark(); reader.rest.len; pool_release(mark))
        if (has_columns)
            read_row(&reader);
        else if (vcard_starts_here(reader.rest))
            read_vcard(&reader);
        else
            read_line(&reader);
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
