/* Charset conversion by iconv, after correcting the labels that mail programs get wrong. */

#include "base/charset.h"

#include <errno.h>
#include <iconv.h>

#include "base/error.h"
#include "base/japanese.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"

#define WESTERN "WINDOWS-1252"

/* Senders name a subset and use its superset, or use names that iconv does not know. */
static const struct {
    const char *charset, *labels;
} aliases[] = {
    {"", "us-ascii ascii ansi_x3.4-1968 646 unknown-8bit x-unknown unknown default x-user-defined"},
    {"UTF-8", "utf-8 utf8 unicode-1-1-utf-8 cp65001"},
    {WESTERN, "iso-8859-1 iso8859-1 iso_8859-1 latin1 latin-1 l1 windows-1252 cp1252 cp-1252"},
    {"WINDOWS-1254", "iso-8859-9 latin5"},
    {"WINDOWS-874", "iso-8859-11 tis-620 dos-874"},
    {"ISO-8859-6", "iso-8859-6-i iso-8859-6-e"},
    {"ISO-8859-8", "iso-8859-8-i iso-8859-8-e"},
    {"GB18030", "gb2312 gb_2312-80 gbk euc-cn cp936"},
    {"CP949", "euc-kr ks_c_5601-1987 ks_c_5601-1989 ks_c_5601 ksc5601 windows-949"},
    {"CP932", "shift_jis shift-jis sjis ms_kanji windows-31j"},
    {"BIG5-HKSCS", "big5 big-5 cn-big5 csbig5"},
    {"EUC-JP", "euc-jp eucjp cp51932 eucjp-win euc-jp-ms"},
    {"ISO-2022-JP", "iso-2022-jp csiso2022jp iso-2022-jp-ms iso-2022-jp-1 cp50220 cp50221 cp50222"},
    {"MACINTOSH", "mac-roman macroman"},
    {"MAC-CENTRALEUROPE", "mac-ce"},
    {"UTF-7", "unicode-1-1-utf-7"},
    {"UTF-16LE", "unicode"},
    {"UTF-16BE", "unicodefffe"},
};

static const char *charset_for(struct slice label)
{
    for (int round = 0; round < 2; round++, slice_skip_nocase(&label, "x-"))
        for (size_t i = 0; i < COUNT(aliases); i++)
            if (slice_among_nocase(label, aliases[i].labels))
                return aliases[i].charset;
    return !label.len || slice_all(label, LETTERS DIGITS "-_.:") ? text_string(label) : "UTF-8";
}

const char *charset_wide(struct slice bytes)
{
    if (slice_equal(slice_upto(bytes, 4), SLICE("\xff\xfe\0\0")))
        return "UTF-32LE";
    if (slice_equal(slice_upto(bytes, 4), SLICE("\0\0\xfe\xff")))
        return "UTF-32BE";
    if (slice_starts(bytes, "\xff\xfe"))
        return "UTF-16LE";
    if (slice_starts(bytes, "\xfe\xff"))
        return "UTF-16BE";
    size_t nuls[2] = {0, 0}, sample = slice_upto(bytes, 256).len;
    for (size_t i = 0; i < sample; i++)
        nuls[i % 2] += !bytes.s[i];
    if (sample < 2 || (nuls[0] > sample / 4) == (nuls[1] > sample / 4))
        return NULL;
    return nuls[1] > nuls[0] ? "UTF-16LE" : "UTF-16BE";
}

static struct slice from_utf8(struct slice bytes)
{
    slice_skip(&bytes, UTF8_BOM);
    if (utf8_is_valid(bytes) && !slice_find_char(bytes, '\0'))
        return bytes;
    stralloc text = {0};
    while (bytes.len)
        utf8_add(&text, utf8_next(&bytes));
    return text_keep(&text);
}

/* How long the character is that cannot be read. Its rest must not be taken for the next one. */
static size_t bad_length(iconv_t converter, const char *charset, struct slice bytes)
{
    if (slice_starts(slice_of(charset), "UTF-16"))
        return 2;
    if (slice_starts(slice_of(charset), "UTF-32"))
        return 4;
    size_t len = 1;
    for (; len < 4 && len < bytes.len; len++) {
        char space[16], *in = (char *)bytes.s, *out = space;
        size_t left = len, room = sizeof space;
        unsigned char next = (unsigned char)bytes.s[len];
        if (iconv(converter, &in, &left, &out, &room) != (size_t)-1 || errno != EINVAL ||
            next < (*bytes.s & 0x80 ? '@' : '!'))
            break;
    }
    return len;
}

static struct slice convert(const char *charset, struct slice bytes)
{
    iconv_t converter = iconv_open("UTF-8", charset);
    if ((intptr_t)converter == -1) {
        if (errno != EINVAL)
            die_system("cannot convert from %s", charset);
        return from_utf8(bytes);
    }
    stralloc text = {0};
    for (bool done = false; !done;) {
        char *in = (char *)bytes.s, *start = text_reserve(&text, 4096), *out = start;
        size_t room = 4096, piece = slice_upto(bytes, 1024).len, left = piece;
        done = !bytes.len; /* a last call brings out a letter that waited for its accent */
        bool stuck = iconv(converter, done ? NULL : &in, &left, &out, &room) == (size_t)-1 &&
                     (errno == EILSEQ || left == piece);
        text.len += (size_t)(out - start);
        bytes = slice_from(bytes, piece - left);
        if (stuck) {
            bytes = slice_from(bytes, bad_length(converter, charset, bytes));
            utf8_add(&text, UTF8_BAD);
        }
    }
    iconv_close(converter);
    return from_utf8(text_keep(&text));
}

static struct slice from_japanese(struct japanese japanese)
{
    stralloc text = {0};
    for (size_t mark = pool_mark(); japanese.rest.len; pool_release(mark)) {
        const char *charset;
        struct slice piece = japanese_next(&japanese, &charset);
        text_add(&text, convert(charset, piece));
    }
    return text_keep(&text);
}

/* Western words have an accent here and there; in other scripts every byte is above 127. */
static bool looks_western(struct slice bytes)
{
    size_t run = 0;
    for (size_t i = 0; i < bytes.len && run < 4; i++)
        run = (unsigned char)bytes.s[i] > 0xa0 ? run + 1 : 0;
    return run < 4;
}

/* Counts the well-formed sequences of several bytes, and the bytes that are part of none. */
static size_t count_sequences(struct slice bytes, size_t *strays)
{
    size_t sequences = 0;
    for (*strays = 0; bytes.len;) {
        size_t before = bytes.len;
        uint32_t c = utf8_next(&bytes);
        sequences += before - bytes.len > 1;
        *strays += before - bytes.len == 1 && c == UTF8_BAD;
    }
    return sequences;
}

static struct slice utf8_or_western(struct slice bytes, bool labelled)
{
    size_t strays, sequences = count_sequences(bytes, &strays);
    return sequences >= strays || !(labelled || looks_western(bytes)) ? from_utf8(bytes)
                                                                      : convert(WESTERN, bytes);
}

/* Text that was pasted together, or has one damaged byte, is judged line by line. */
static struct slice guess(struct slice bytes, bool labelled)
{
    size_t strays, mark = pool_mark();
    if (!count_sequences(bytes, &strays) || !strays)
        return utf8_or_western(bytes, labelled);
    stralloc text = {0};
    for (; bytes.len; pool_release(mark)) {
        struct slice line = slice_upto(bytes, slice_span_not(bytes, "\r\n") + 1);
        text_add(&text, utf8_or_western(line, labelled));
        bytes = slice_from(bytes, line.len);
    }
    return text_keep(&text);
}

bool charset_is_shifted(struct slice bytes)
{
    return slice_find_char(bytes, '\x1b') &&
           (slice_find(bytes, SLICE("\x1b$B")) || slice_find(bytes, SLICE("\x1b$@")) ||
            slice_find(bytes, SLICE("\x1b(I")));
}

struct slice charset_decode(struct slice label, struct slice bytes)
{
    const char *charset = charset_wide(bytes);
    if (!charset)
        charset = slice_starts(bytes, UTF8_BOM) ? "UTF-8" : charset_for(label);
    if (!*charset && charset_is_shifted(bytes))
        charset = "ISO-2022-JP";
    if (!strcmp(charset, "ISO-2022-JP") || !strcmp(charset, "EUC-JP"))
        return from_japanese((struct japanese){bytes, *charset == 'E'});
    if (!*charset || !strcmp(charset, WESTERN))
        return slice_is_ascii(bytes) ? from_utf8(bytes) : guess(bytes, *charset);
    return strcmp(charset, "UTF-8") ? convert(charset, bytes) : from_utf8(bytes);
}

struct slice charset_decode_file(struct slice bytes)
{
    return charset_decode(SLICE("utf-8"), bytes);
}

/* By the label itself where iconv knows it, since a reader may not know its superset. */
static iconv_t open_encoder(struct slice label)
{
    const char *wider = *charset_for(label) ? charset_for(label) : "ASCII";
    bool is_name = slice_all(label, LETTERS DIGITS "-_.:");
    iconv_t converter = iconv_open(is_name ? text_string(label) : wider, "UTF-8");
    return (intptr_t)converter == -1 ? iconv_open(wider, "UTF-8") : converter;
}

bool charset_encode(struct slice label, struct slice text, struct slice *bytes)
{
    iconv_t converter = open_encoder(label);
    *bytes = text;
    if ((intptr_t)converter == -1)
        return slice_is_ascii(text);

    stralloc encoded = {0};
    size_t left = text.len, room = 8 * text.len + 16;
    char *in = (char *)text.s, *out = text_reserve(&encoded, room);
    bool is_exact =
        !iconv(converter, &in, &left, &out, &room) && !iconv(converter, NULL, NULL, &out, &room);
    iconv_close(converter);
    encoded.len = (size_t)(out - encoded.s);
    *bytes = text_keep(&encoded);
    return is_exact;
}
