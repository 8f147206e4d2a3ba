/* From ISO-2022-JP and EUC-JP to CP932. */

#include "base/japanese.h"

#include "base/text.h"

#define ESC "\x1b"

enum { SHIFT_OUT = 0x0e, SHIFT_IN = 0x0f, EUC_KANA = 0x8e, EUC_RARE = 0x8f, NO_CHARACTER = 0xff };

static unsigned char byte_at(struct slice bytes, size_t i)
{
    return (unsigned char)slice_first(slice_from(bytes, i));
}

/* Takes the two bytes that give a row and a cell of JIS X 0208, each counted from "first". */
static void take_pair(stralloc *out, struct slice *rest, unsigned first)
{
    unsigned row = byte_at(*rest, 0) - first, cell = byte_at(*rest, 1) - first;
    if (row >= 94 || cell >= 94) {
        text_add_char(out, (char)NO_CHARACTER);
        *rest = slice_from(*rest, 1);
        return;
    }
    text_add_char(out, (char)(row / 2 + (row < 62 ? 0x81 : 0xc1)));
    text_add_char(out, (char)(row % 2 ? cell + 0x9f : cell + 0x40 + (cell >= 63)));
    *rest = slice_from(*rest, 2);
}

static void take_byte(stralloc *out, struct slice *rest, unsigned more)
{
    text_add_char(out, (char)(byte_at(*rest, 0) | more));
    *rest = slice_from(*rest, 1);
}

static struct slice next_of_euc(struct slice *rest, const char **charset)
{
    stralloc out = {0};
    while (byte_at(*rest, 0) == EUC_RARE) {
        text_add(&out, slice_upto(*rest, 3));
        *rest = slice_from(*rest, 3);
        *charset = "EUC-JP";
    }
    for (bool is_rare = out.len; !is_rare && rest->len && byte_at(*rest, 0) != EUC_RARE;) {
        if (byte_at(*rest, 0) == EUC_KANA && byte_at(*rest, 1) > 0xa0 && byte_at(*rest, 1) < 0xe0)
            slice_skip(rest, "\x8e");
        else if (byte_at(*rest, 0) >= 0x80) {
            take_pair(&out, rest, 0xa1);
            continue;
        }
        take_byte(&out, rest, 0);
    }
    return text_keep(&out);
}

static struct slice take_escape(struct slice *rest)
{
    struct slice escape = slice_upto(*rest, 1 + slice_span(slice_from(*rest, 1), "$(&.") + 1);
    *rest = slice_from(*rest, escape.len);
    return escape;
}

/* The sets beyond JIS X 0208 are iconv's own business. */
static const char *charset_of_rare(struct slice escape)
{
    if (!slice_starts(escape, ESC "$") || slice_ends(escape, "B") || slice_ends(escape, "@"))
        return NULL;
    return char_in(slice_last(escape), "OPQ") ? "ISO-2022-JP-3" : "ISO-2022-JP-2";
}

static void add_run(stralloc *out, struct slice run, struct slice escape)
{
    bool is_kana = slice_is(escape, ESC "(I"), is_wide = slice_starts(escape, ESC "$");
    while (run.len) {
        unsigned char c = byte_at(run, 0);
        if (c == SHIFT_OUT || c == SHIFT_IN) {
            is_kana = c == SHIFT_OUT;
            run = slice_from(run, 1);
        } else if (c >= 0x80 || c <= ' ') {
            is_wide &= c != '\n'; /* in case the way back to ASCII was cut off */
            take_byte(out, &run, c < 0x80 || (c > 0xa0 && c < 0xe0) ? 0 : NO_CHARACTER);
        } else if (is_kana) {
            take_byte(out, &run, c < 0x60 ? 0x80 : NO_CHARACTER);
        } else if (is_wide) {
            take_pair(out, &run, 0x21);
        } else {
            take_byte(out, &run, 0);
        }
    }
}

struct slice japanese_next(struct japanese *text, const char **charset)
{
    *charset = "CP932";
    if (text->is_euc)
        return next_of_euc(&text->rest, charset);
    stralloc out = {0};
    while (text->rest.len) {
        struct slice rest = text->rest;
        struct slice escape = slice_starts(rest, ESC) ? take_escape(&rest) : SLICE("");
        const char *end = slice_find_char(rest, *ESC), *rare = charset_of_rare(escape);
        struct slice run = end ? slice_between(rest.s, end) : rest;
        if (rare && out.len)
            break;
        text->rest = slice_from(rest, run.len);
        if (rare) {
            *charset = rare;
            return slice_between(escape.s, slice_end(run));
        }
        add_run(&out, run, escape);
    }
    return text_keep(&out);
}
