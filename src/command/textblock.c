/* Writing and reading settext blocks. */

#include "command/textblock.h"

#include "base/token.h"
#include "base/utf8.h"
#include "command/block.h"
#include "notice/layout.h"
#include "typed/lines.h"
#include "typed/links.h"
#include "typed/punctuation.h"
#include "typed/secret.h"
#include "typed/spaces.h"

#define MARGIN "  "

const char *textblock_tag(struct slice text)
{
    return token_keyed(SLICE(""), "text", text_without_spaces(punctuation_plainest(text)));
}

/* Whether a line that starts so would end the block, or be taken out as a secret. */
static bool is_bad_start(struct slice rest)
{
    struct slice secret, line = lines_clean_one(slice_upto(rest, LAYOUT_WIDTH));
    return slice_is(line, "END") || secret_in_line(line, &secret) ||
           secret_is_new_password(line, &secret);
}

/* Takes as much of a line as fits, and breaks after a space where it can. */
static void add_piece(stralloc *out, const char *start, struct slice *rest)
{
    struct slice at_break = {0};
    size_t len_at_break = 0, room = LAYOUT_WIDTH - strlen(MARGIN "\\");
    for (bool must_hide = is_bad_start(*rest); rest->len;) {
        struct slice next = *rest;
        size_t before = out->len;
        uint32_t c = utf8_next(&next);
        bool hides = must_hide && c < 0x80 && char_in((char)c, LETTERS DIGITS);
        must_hide &= !hides;
        block_add_character(out, *rest,
                            hides || (c != '\t' && spaces_would_change(c)) ||
                                links_start_here(slice_between(start, rest->s), *rest));
        size_t width = utf8_width(slice_from(text_view(out), before));
        if (width > room) {
            out->len = len_at_break ? len_at_break : before;
            *rest = len_at_break ? at_break : *rest;
            return;
        }
        room -= width;
        *rest = next;
        if (c == ' ' && slice_first(next) != ' ') {
            at_break = next;
            len_at_break = out->len;
        }
    }
}

/* Spaces at the end of a line count for nothing in a text, and would not survive. */
void textblock_write(stralloc *out, const char *name, struct slice text)
{
    text_add_format(out, MARGIN "settext %s <<END\n" MARGIN "# tag %s\n", name,
                    textblock_tag(text));
    for (struct slice line; slice_line(&text, &line);) {
        struct slice rest = line = slice_trim_end(line, " \t");
        do {
            text_add_string(out, rest.len ? MARGIN : "");
            add_piece(out, line.s, &rest);
            text_add_string(out, rest.len ? "\\\n" : "\n");
        } while (rest.len);
    }
    text_add_string(out, MARGIN "END\n");
}

struct textblock textblock_read(struct slice lines)
{
    /* Outlook may put an empty line after each. Ours has none before the tag. */
    struct slice after = lines;
    bool is_doubled = slice_skip(&after, "\n");
    struct textblock block = {.tag = block_tag(slice_trim(slice_cut(&after, '\n')))};
    if (block.tag)
        lines = after;
    stralloc text = {0};
    for (struct slice line; lines.len;) {
        if (block.tag && is_doubled)
            slice_skip(&lines, "\n");
        if (!slice_line(&lines, &line))
            break;
        if (slice_last(line) == '\\')
            text_add(&text, slice_upto(line, line.len - 1));
        else
            text_add_line(&text, line);
    }
    struct slice whole = slice_trim_end(block_unescape(text_keep(&text)), "\n");
    block.text =
        slice_trim(whole).len ? slice_of(text_format("%.*s\n", SLICE_ARG(whole))) : SLICE("");
    return block;
}
