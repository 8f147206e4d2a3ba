/* Quote marks. */

#include "typed/quotes.h"

size_t quotes_mark_length(struct slice text)
{
    if (slice_starts(text, ">") || slice_starts(text, "| ") || slice_is(text, "|"))
        return 1;
    size_t initials = slice_span(slice_upto(text, 10), LETTERS);
    if (initials && slice_starts(slice_from(text, initials), "> "))
        return initials + 1;
    return 0;
}

bool quotes_strip(struct slice *line)
{
    for (bool quoted = false;; quoted = true) {
        *line = slice_trim(*line);
        size_t mark = quotes_mark_length(*line);
        if (!mark)
            return quoted;
        *line = slice_from(*line, mark);
    }
}
