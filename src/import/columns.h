/* Which columns of a spreadsheet hold the address and the name, going by its header row. */

#ifndef LL_IMPORT_COLUMNS_H
#define LL_IMPORT_COLUMNS_H

#include "base/slice.h"

enum column { ADDRESS, NAME, FIRST_NAME, LAST_NAME, NICKNAME, FLAGS, COLUMN_KINDS };

struct columns {
    size_t number[COLUMN_KINDS]; /* counted from 1; 0 if there is no such column */
    char separator;
    struct slice header; /* its line */
    struct slice rows;   /* what follows the header and any title above it */
    size_t lines;        /* that those took */
};

/* Says whether the text has a header with several columns. The rows are set either way. */
bool columns_find(struct slice text, struct columns *found);

#endif
