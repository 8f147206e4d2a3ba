/*
 * The lines of a mail as its author typed them. Mail programs add quote marks, odd spaces and
 * links; cleaning a line takes those off again. Commands and passwords are read from clean lines.
 */

#ifndef LL_TYPED_LINES_H
#define LL_TYPED_LINES_H

#include "base/slice.h"
#include "base/text.h"

enum origin {
    LINE_TYPED,
    LINE_QUOTED,      /* marked so, or below an attribution or a block of header fields */
    LINE_ATTRIBUTION, /* "On Monday, Ada wrote:" and its like */
};

struct line {
    struct slice text; /* trimmed, and never empty */
    enum origin origin;
    bool after_blank;
    size_t width; /* as it arrived, up to 255: a hint whether it was wrapped */
};

/* Clean lines, in a packed form that only lines_next reads. Copy it to look ahead. */
struct lines {
    struct slice packed;
};

struct lines lines_from_mail(struct slice text);
struct lines lines_from_file(struct slice text); /* takes off only blanks and quote marks */
bool lines_next(struct lines *rest, struct line *line);

void lines_add(stralloc *packed, struct line line);
struct slice lines_clean_one(struct slice line);

/* As ordinary text, with "> " before each line that was not typed. */
struct slice lines_as_text(struct lines lines);

#endif
