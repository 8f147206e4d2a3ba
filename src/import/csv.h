/* Rows of cells, as spreadsheets write them (RFC 4180, with any separator). */

#ifndef LL_IMPORT_CSV_H
#define LL_IMPORT_CSV_H

#include "base/slice.h"

enum { CSV_COLUMNS = 256 }; /* further cells are passed over */

struct csv_row {
    struct slice cells[CSV_COLUMNS];
    size_t count;
    size_t lines; /* that the row took; a quoted cell may hold line ends */
};

/* Takes a row off text whose lines end in LF. Cells come trimmed. */
void csv_take_row(struct slice *rest, char separator, struct csv_row *row);

/* Only its ASCII letters: programs differ in how they spell "E-mail address". */
struct slice csv_letters(struct slice cell);

/* A cell with commas for separators, which no spreadsheet takes for a formula. */
struct slice csv_cell(struct slice text);

#endif
