/*
 * Undoing what mail programs do to text: quote marks, odd spaces, typographic punctuation and
 * added links. The command grammar, and whatever looks for a password, see only mended lines.
 */

#ifndef LL_TYPED_LINES_H
#define LL_TYPED_LINES_H

#include "base/text.h"

enum origin {
    LINE_TYPED,
    LINE_QUOTED,  /* marked so, or below an attribution or a block of header fields */
    LINE_FRAMING, /* such an attribution itself */
};

struct line {
    struct slice text; /* trimmed, and never empty */
    enum origin origin;
    bool after_blank;
    size_t width; /* as it arrived, up to 255: a hint whether it was wrapped */
};

/* Mended text is in a packed form that only mend_next reads. Copy it to look ahead. */
struct mended {
    struct slice packed;
};

struct mended mend_mail(struct slice text);
struct mended mend_file(struct slice text); /* takes off only blanks and quote marks */
bool mend_next(struct mended *rest, struct line *line);

/* One line of mail, mended. */
struct slice mend_line(struct slice line);

/* Its stages. The second says whether the line had a quote mark. */
struct slice mend_spaces(struct slice line);
bool mend_unquote(struct slice *line);
struct slice mend_links(struct slice line);

/* Whether a line introduces a quotation; if that has no marks, all that follows is history. */
bool mend_sees_framing(struct slice line, struct slice following, bool *in_history);

/* As ordinary text, with "> " before each line that was not typed. */
struct slice mend_as_text(struct mended lines);

/* The arguments of a command that takes options and an address, with their ASCII restored. */
struct slice mend_arguments(struct slice arguments);

/* With every typographic quote, dash and ellipsis in ASCII again. */
struct slice mend_punctuation(struct slice text);

/* Whether two texts differ in nothing but such punctuation. */
bool mend_alike(struct slice a, struct slice b);

/* For writing text that must survive: whether mending touches this character, or what starts here.
 */
bool mend_alters(uint32_t c);
bool mend_sees_link(struct slice before, struct slice text);
bool mend_sees_quote(struct slice text);

#endif
