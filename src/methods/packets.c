/* OpenPGP's armour and packet lengths. */

#include "methods/packets.h"

#include "base/text.h"
#include "mail/encoding.h"

enum { TAG_SIGNATURE = 2, LARGEST = 64 << 10, MOST_PACKETS = 20 };

static size_t take_number(struct slice *rest, size_t bytes)
{
    size_t number = 0;
    for (size_t i = 0; i < bytes; i++, *rest = slice_from(*rest, 1))
        number = number << 8 | (unsigned char)slice_first(*rest);
    return number;
}

/* Takes a packet's header. Returns 0 unless it is a signature of a definite length. */
static size_t take_header(struct slice *rest)
{
    enum { OLD = 0x80 | TAG_SIGNATURE << 2, NEW = 0xc0 | TAG_SIGNATURE };
    size_t first = take_number(rest, 1);
    if (first >= OLD && first < OLD + 3)
        return take_number(rest, (size_t)1 << (first - OLD));
    if (first != NEW)
        return 0;
    size_t length = take_number(rest, 1);
    if (length < 192)
        return length;
    if (length < 224)
        return ((length - 192) << 8) + take_number(rest, 1) + 192;
    return length == 255 ? take_number(rest, 4) : 0;
}

static struct packets check(struct slice bytes)
{
    struct packets packets = {bytes, 0};
    for (int count = 0; bytes.len; count++) {
        size_t length = take_header(&bytes);
        if (!length || length > bytes.len || count == MOST_PACKETS)
            return (struct packets){SLICE(""), 0};
        if ((unsigned char)*bytes.s > packets.version)
            packets.version = (unsigned char)*bytes.s;
        bytes = slice_from(bytes, length);
    }
    return packets;
}

/* From below the first line of the armour. Headers have a colon, and the checksum starts with "=".
 */
static struct slice without_armour(struct slice rest)
{
    stralloc letters = {0};
    for (struct slice line; slice_line(&rest, &line);) {
        line = slice_trim(line);
        if (slice_starts(line, "-----") || slice_first(line) == '=')
            break;
        if (!slice_find_char(line, ':'))
            text_add(&letters, line);
    }
    return base64_decode(text_keep(&letters));
}

struct packets packets_read(struct slice signature)
{
    if (signature.len > LARGEST)
        return check(SLICE(""));
    if (slice_first(signature) & 0x80)
        return check(signature);
    const char *start = slice_find(signature, SLICE("-----BEGIN PGP "));
    struct slice rest = start ? slice_between(start, slice_end(signature)) : SLICE("");
    slice_cut(&rest, '\n');
    return check(without_armour(rest));
}

static void add_armour(stralloc *out, struct slice bytes)
{
    enum { BYTES_A_LINE = 48, CRC_START = 0xb704ce, CRC_POLYNOMIAL = 0x1864cfb };
    uint32_t crc = CRC_START;
    for (size_t i = 0; i < bytes.len; i++) {
        crc ^= (uint32_t)(unsigned char)bytes.s[i] << 16;
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 0x800000 ? crc << 1 ^ CRC_POLYNOMIAL : crc << 1;
    }
    text_add_string(out, BEGIN_SIGNATURE "\n\n");
    for (; bytes.len; bytes = slice_from(bytes, BYTES_A_LINE)) {
        base64_add(out, slice_upto(bytes, BYTES_A_LINE));
        text_add_char(out, '\n');
    }
    text_add_char(out, '=');
    base64_add(out, (struct slice){(char[]){(char)(crc >> 16), (char)(crc >> 8), (char)crc}, 3});
    text_add_string(out, "\n" END_SIGNATURE "\n");
}

/* Whether gpg will read these lines as the headers of a signed text, rather than give up on them.
 */
static bool take_text_headers(struct slice *rest)
{
    slice_cut(rest, '\n');
    for (struct slice line; slice_line(rest, &line);) {
        if (!slice_trim(line).len)
            return true;
        if (!slice_starts(line, "Hash: "))
            return false;
    }
    return false;
}

struct packets packets_read_block(struct slice block, struct slice *safe)
{
    /* To gpg, the text ends at the first line that starts with five dashes. */
    struct slice rest = block;
    struct slice line;
    bool has_text = take_text_headers(&rest);
    while (has_text && slice_line(&rest, &line)) {
        if (!slice_starts(line, "-----"))
            continue;
        struct packets packets = packets_read(slice_between(line.s, slice_end(block)));
        stralloc out = {0};
        text_add(&out, slice_between(block.s, line.s));
        add_armour(&out, packets.bytes);
        *safe = text_keep(&out);
        return slice_starts(line, BEGIN_SIGNATURE) ? packets : check(SLICE(""));
    }
    return check(SLICE(""));
}
