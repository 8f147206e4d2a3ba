/* Cleaning lines of mail. Packed, a line is a byte of flags, a byte of width, its text and LF. */

#include "typed/lines.h"

#include "base/pool.h"
#include "base/utf8.h"
#include "typed/attribution.h"
#include "typed/links.h"
#include "typed/quotes.h"
#include "typed/spaces.h"
#include "typed/verbatim.h"

enum { AFTER_BLANK = 4 };

static struct slice clean_content(struct slice line)
{
    line = links_remove(line);
    if (slice_starts_nocase(line, "setconfig") || slice_starts_nocase(line, "settext"))
        line = text_replace(text_replace(line, SLICE("«"), SLICE("<<")), SLICE("≪"), SLICE("<<"));
    return slice_trim(line);
}

struct slice lines_clean_one(struct slice line)
{
    line = spaces_normalize(line);
    quotes_strip(&line);
    return clean_content(line);
}

void lines_add(stralloc *packed, struct line line)
{
    text_add_char(packed, (char)(line.origin | (line.after_blank ? AFTER_BLANK : 0)));
    text_add_char(packed, (char)(line.width < 255 ? line.width : 255));
    text_add_line(packed, line.text);
}

/* Takes the lines of a block off the text, if this line opens one. Its last word stays. */
static void add_verbatim(stralloc *out, struct slice *text, struct slice raw, struct line opening)
{
    struct slice name, end, line;
    if (!verbatim_opens(opening.text, &name, &end))
        return;
    struct slice margin = verbatim_margin(raw);
    size_t mark = pool_mark();
    for (struct slice rest = *text;
         slice_line(&rest, &line) && !slice_equal(lines_clean_one(line), end);
         *text = rest, pool_release(mark)) {
        const char *marked =
            text_format(VERBATIM_MARK "%.*s", SLICE_ARG(verbatim_line(line, margin)));
        lines_add(out, (struct line){slice_of(marked), .origin = opening.origin});
    }
}

static struct lines clean(struct slice text, bool is_mail)
{
    stralloc out = {0};
    bool after_blank = false, in_history = false;
    size_t mark = pool_mark();
    for (struct slice line; slice_line(&text, &line); pool_release(mark)) {
        struct slice raw = line;
        size_t width = utf8_width(slice_upto(slice_trim_end(line, " "), 1024));
        line = is_mail ? spaces_normalize(line) : text_replace(line, SLICE("\t"), SLICE(" "));
        enum origin origin = quotes_strip(&line) || in_history ? LINE_QUOTED : LINE_TYPED;
        if (is_mail)
            line = clean_content(line);
        if (is_mail && line.len && origin == LINE_TYPED &&
            attribution_starts_here(line, text, &in_history))
            origin = LINE_ATTRIBUTION;
        if (line.len)
            lines_add(&out, (struct line){line, origin, after_blank, width});
        if (is_mail && char_in(slice_first(line), "sS"))
            add_verbatim(&out, &text, raw, (struct line){line, .origin = origin});
        after_blank = !line.len;
    }
    return (struct lines){text_keep(&out)};
}

struct lines lines_from_mail(struct slice text)
{
    return clean(text, true);
}

struct lines lines_from_file(struct slice text)
{
    return clean(text, false);
}

bool lines_next(struct lines *rest, struct line *line)
{
    const unsigned char *head = (const unsigned char *)rest->packed.s;
    if (!rest->packed.len)
        return false;
    rest->packed = slice_from(rest->packed, 2);
    *line = (struct line){slice_cut(&rest->packed, '\n'), head[0] % AFTER_BLANK,
                          head[0] & AFTER_BLANK, head[1]};
    return true;
}

struct slice lines_as_text(struct lines lines)
{
    stralloc text = {0};
    for (struct line line; lines_next(&lines, &line);) {
        text_add_string(&text, line.origin == LINE_TYPED ? "" : "> ");
        text_add_line(&text, line.text);
    }
    return text_keep(&text);
}
