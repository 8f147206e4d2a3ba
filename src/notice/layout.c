/* Breaking lines. */

#include "notice/layout.h"

#include "base/utf8.h"

/* Takes a line's worth off *rest. A word that is too long is cut only if that is asked for. */
static struct slice take_line(struct slice *rest, size_t width, bool cut_words)
{
    struct slice line = utf8_fit(*rest, width);
    if (line.len < rest->len && rest->s[line.len] != ' ') {
        const char *space = slice_find_last(line, ' ');
        if (space && slice_trim(slice_between(line.s, space)).len)
            line = slice_between(line.s, space);
        else if (!cut_words)
            line.len += slice_span_not(slice_from(*rest, line.len), " ");
    }
    *rest = slice_from(*rest, line.len);
    *rest = slice_from(*rest, slice_span(*rest, " "));
    return slice_trim_end(line, " ");
}

void layout_prose(stralloc *out, struct slice text)
{
    for (struct slice line; slice_line(&text, &line);) {
        if (!line.len || char_is_space(*line.s))
            text_add_line(out, line);
        else
            while (line.len)
                text_add_line(out, take_line(&line, LAYOUT_WIDTH, false));
    }
}

static void add_comments(stralloc *out, struct slice text, const char *margin, const char *hanging)
{
    for (struct slice line; slice_line(&text, &line);) {
        if (!utf8_is_plain(line))
            line = slice_of(utf8_one_line(line));
        if (!slice_trim(line).len) {
            text_add_string(out, "  #\n");
            continue;
        }
        const char *further = *line.s == ' ' ? "  #     " : hanging;
        for (const char *prefix = margin; line.len; prefix = further) {
            text_add_string(out, prefix);
            text_add_line(out, take_line(&line, LAYOUT_WIDTH - strlen(prefix), true));
        }
    }
}

void layout_comment(stralloc *out, struct slice text)
{
    add_comments(out, text, "  # ", "  # ");
}

void layout_heading(stralloc *out, struct slice text)
{
    add_comments(out, text, "  # ", "  #     ");
}

void layout_entry(stralloc *out, struct slice text)
{
    add_comments(out, text, "  #   ", "  #       ");
}

void layout_detail(stralloc *out, struct slice text)
{
    add_comments(out, text, "  #   ", "  #   ");
}

void layout_comment_with_link(stralloc *out, struct slice text)
{
    static const char margin[] = "  # ";
    while (text.len) {
        text_add_string(out, margin);
        text_add_line(out, take_line(&text, LAYOUT_WIDTH - strlen(margin), false));
    }
}
