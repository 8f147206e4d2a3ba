/* Mending lines of mail. Packed, a line is a byte of flags, a byte of width, its text and LF. */

#include "typed/lines.h"

#include "base/pool.h"
#include "base/utf8.h"

enum { AFTER_BLANK = 4 };

static struct slice mend_content(struct slice line)
{
    line = mend_links(line);
    if (slice_starts(line, "setconfig"))
        line = text_replace(text_replace(line, SLICE("«"), SLICE("<<")), SLICE("≪"), SLICE("<<"));
    return slice_trim(line);
}

struct slice mend_line(struct slice line)
{
    line = mend_spaces(line);
    mend_unquote(&line);
    return mend_content(line);
}

static struct mended mend(struct slice text, bool is_mail)
{
    stralloc out = {0};
    bool after_blank = false, in_history = false;
    size_t mark = pool_mark();
    for (struct slice line; slice_line(&text, &line); pool_release(mark)) {
        size_t width = utf8_width(slice_upto(slice_trim_end(line, " "), 1024));
        line = is_mail ? mend_spaces(line) : text_replace(line, SLICE("\t"), SLICE(" "));
        enum origin origin = mend_unquote(&line) || in_history ? LINE_QUOTED : LINE_TYPED;
        if (is_mail)
            line = mend_content(line);
        if (is_mail && line.len && origin == LINE_TYPED &&
            mend_sees_framing(line, text, &in_history))
            origin = LINE_FRAMING;
        if (line.len) {
            text_add_char(&out, (char)(origin | (after_blank ? AFTER_BLANK : 0)));
            text_add_char(&out, (char)(width < 255 ? width : 255));
            text_add_line(&out, line);
        }
        after_blank = !line.len;
    }
    return (struct mended){text_keep(&out)};
}

struct mended mend_mail(struct slice text)
{
    return mend(text, true);
}

struct mended mend_file(struct slice text)
{
    return mend(text, false);
}

bool mend_next(struct mended *rest, struct line *line)
{
    const unsigned char *head = (const unsigned char *)rest->packed.s;
    if (!rest->packed.len)
        return false;
    rest->packed = slice_from(rest->packed, 2);
    *line = (struct line){slice_cut(&rest->packed, '\n'), head[0] % AFTER_BLANK,
                          head[0] & AFTER_BLANK, head[1]};
    return true;
}

struct slice mend_as_text(struct mended lines)
{
    stralloc text = {0};
    for (struct line line; mend_next(&lines, &line);) {
        text_add_string(&text, line.origin == LINE_TYPED ? "" : "> ");
        text_add_line(&text, line.text);
    }
    return text_keep(&text);
}
