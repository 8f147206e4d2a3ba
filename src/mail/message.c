/* The MIME reader (RFC 2045, 2046). It copies nothing and is bounded in depth and in parts. */

#include "mail/message.h"

#include "base/charset.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/encoding.h"
#include "mail/header.h"
#include "mail/words.h"

struct reader {
    struct message *message;
    struct part *last;
    int parts;
    size_t header_bytes;
};

static struct part *read_part(struct reader *reader, struct slice raw, const char *type, int depth);

bool part_is(const struct part *part, const char *type_prefix)
{
    return slice_starts_nocase(slice_of(part->type), type_prefix);
}

struct slice part_parameter(const struct part *part, const char *name)
{
    return header_parameter(header_get(part->header, "Content-Type"), name);
}

struct slice part_encoding(const struct part *part)
{
    return header_word(header_get(part->header, "Content-Transfer-Encoding"));
}

/* Takes what comes before the next delimiter. The line end before a delimiter belongs to it. */
static struct slice take_section(struct slice *rest, struct slice dashed, bool *last)
{
    const char *start = rest->s;
    for (const char *at; (at = slice_find(*rest, dashed));) {
        struct slice line = SLICE("");
        *rest = slice_between(at + dashed.len, slice_end(*rest));
        slice_line(rest, &line);
        *last = slice_skip(&line, "--");
        if ((at > start && at[-1] != '\n') || slice_trim(line).len)
            continue;
        struct slice section = slice_between(start, at - (at > start));
        return slice_upto(section, section.len - (slice_last(section) == '\r'));
    }
    *rest = slice_from(*rest, rest->len);
    *last = true;
    return slice_between(start, rest->s);
}

static void read_children(struct reader *reader, struct part *part, int depth)
{
    const char *usual = part_is(part, "multipart/digest") ? "message/rfc822" : "text/plain";
    struct slice rest = part->body, boundary = part_parameter(part, "boundary");
    struct slice dashed = slice_of(text_format("--%s", boundary.s));
    bool last = !boundary.len;
    part->preamble = last ? rest : take_section(&rest, dashed, &last);
    for (struct part **link = &part->child; !last && !reader->message->problem;) {
        *link = read_part(reader, take_section(&rest, dashed, &last), usual, depth + 1);
        link = &(*link)->sibling;
    }
    part->epilogue = rest;
    if (!part->child)
        part->type = "text/plain";
}

static struct part *read_part(struct reader *reader, struct slice raw, const char *type, int depth)
{
    struct part *part = pool_alloc(sizeof *part);
    if (reader->last)
        reader->last->following = part;
    reader->last = part;

    part->raw = part->body = raw;
    for (struct field field;
         reader->header_bytes <= LIMIT_HEADERS && header_next(&part->body, &field);)
        reader->header_bytes += field.raw.len;
    part->header = slice_between(raw.s, part->body.s);
    if (!slice_skip(&part->body, "\r\n"))
        slice_skip(&part->body, "\n");
    struct slice declared = header_word(header_get(part->header, "Content-Type"));
    part->type = slice_find_char(declared, '/') ? text_lower(declared) : type;

    bool encloses = part_is(part, "message/rfc822") &&
                    !slice_among_nocase(part_encoding(part), "base64 quoted-printable");
    if (reader->header_bytes > LIMIT_HEADERS)
        reader->message->problem = "header-too-large";
    else if (depth && ++reader->parts > LIMIT_MIME_PARTS)
        reader->message->problem = "too-many-parts";
    else if (depth >= LIMIT_MIME_DEPTH && (encloses || part_is(part, "multipart/")))
        reader->message->problem = "too-deep";
    else if (encloses)
        part->child = read_part(reader, part->body, "text/plain", depth + 1);
    else if (part_is(part, "multipart/"))
        read_children(reader, part, depth);
    return part;
}

static struct message parse(struct slice raw, size_t limit)
{
    struct slice rest = raw, line;
    struct field field;
    if (slice_starts_nocase(raw, "From ") && !header_next(&rest, &field))
        slice_line(&raw, &line);
    struct message message = {.raw = raw, .problem = raw.len > limit ? "too-large" : NULL};
    struct reader reader = {.message = &message};
    message.root = read_part(&reader, raw, "text/plain", 0);
    message.header = message.root->header;
    return message;
}

struct message message_parse(struct slice raw)
{
    return parse(raw, SIZE_MAX);
}

struct message message_read(size_t limit)
{
    enum { FROM_LINE = 4096 };
    return parse(input_capture(0, limit + FROM_LINE), limit);
}

static struct slice charset_of_text(const struct message *message)
{
    for (const struct part *part = message->root; part; part = part->following) {
        struct slice label = part_is_text(part) ? part_parameter(part, "charset") : SLICE("");
        /* A header's own syntax is ASCII, whatever the body is in. */
        if (label.len && slice_is(charset_decode(label, SLICE("a<@+~>")), "a<@+~>"))
            return slice_among_nocase(label, "utf-8 utf8 iso-2022-jp") ? SLICE("") : label;
    }
    return SLICE("");
}

struct slice message_raw_to_utf8(const struct message *message, struct slice value)
{
    value = slice_upto(value, LIMIT_LINE);
    if (utf8_is_valid(value))
        return charset_is_shifted(value) ? charset_decode(SLICE(""), value) : value;
    return charset_wide(value) ? value : charset_decode(charset_of_text(message), value);
}

const char *message_field(const struct message *message, const char *name)
{
    return words_decode(message_raw_to_utf8(message, header_get(message->header, name)));
}

const char *message_short_subject(const struct message *message)
{
    enum { COLUMNS = 200 };
    return text_string(utf8_fit(slice_of(message_field(message, "Subject")), COLUMNS));
}

bool message_author(const struct message *message, struct person *author)
{
    int fields = 0, mailboxes = 0;
    struct slice rest = message->header;
    for (struct field field; fields < 2 && header_next(&rest, &field);) {
        if (!slice_is_nocase(field.name, "From"))
            continue;
        fields += 1 + (field.value.len > LIMIT_LINE);
        /* Words without an @ are the first half of an unquoted "Doe, Jane". */
        struct slice value = message_raw_to_utf8(message, field.value);
        for (struct person one; fields == 1 && header_next_mailbox(&value, &one);)
            if (strchr(one.address, '@') && !mailboxes++)
                *author = one;
    }
    return fields == 1 && mailboxes == 1 && address_is_valid(slice_of(author->address));
}

const char *message_id(const struct message *message)
{
    struct slice id = header_word(header_get(message->header, "Message-ID"));
    bool fit = id.len <= 250 && slice_first(id) == '<' && slice_last(id) == '>';
    for (size_t i = 0; fit && i < id.len; i++)
        fit = id.s[i] > ' ' && id.s[i] < 0x7f;
    return fit ? text_string(id) : NULL;
}

struct slice message_without(const struct message *message, const char *names)
{
    stralloc rest = {0};
    header_copy_except(&rest, message->header, names);
    text_add(&rest, slice_between(slice_end(message->header), slice_end(message->raw)));
    return text_keep(&rest);
}

const char *message_line_end(const struct message *message)
{
    struct slice rest = message->raw;
    return slice_last(slice_cut(&rest, '\n')) == '\r' ? "\r\n" : "\n";
}

bool part_is_text(const struct part *part)
{
    return !part->child && part_is(part, "text/");
}

bool part_is_attachment(const struct part *part)
{
    struct slice disposition = header_get(part->header, "Content-Disposition");
    struct slice name = header_parameter(disposition, "filename");
    /* mutt names the body of a signed message msg.pgp. */
    return slice_is_nocase(header_word(disposition), "attachment") ||
           (name.len && !slice_is_nocase(name, "msg.pgp")) || part_parameter(part, "name").len;
}

struct slice part_bytes(const struct part *part)
{
    struct slice encoding = part_encoding(part);
    if (slice_is_nocase(encoding, "base64"))
        return base64_decode(part->body);
    if (slice_is_nocase(encoding, "quoted-printable"))
        return quoted_printable_decode(part->body);
    return part->body;
}

static struct slice charset_in_markup(struct slice html)
{
    html = slice_upto(html, 4096);
    const char *meta = slice_find_nocase(html, "<meta");
    const char *at =
        meta ? slice_find_nocase(slice_between(meta, slice_end(html)), "charset=") : NULL;
    if (!at)
        return SLICE("");
    struct slice label = slice_between(at + strlen("charset="), slice_end(html));
    label = slice_from(label, slice_span(label, "\"' "));
    return slice_upto(label, slice_span(label, LETTERS DIGITS "-_"));
}

struct slice part_text(const struct part *part)
{
    struct slice bytes = part_bytes(part), label = part_parameter(part, "charset");
    if (!label.len && part_is(part, "text/html"))
        label = charset_in_markup(bytes);
    struct slice text = charset_decode(label, bytes);
    if (!slice_find_char(text, '\r'))
        return text;
    if (!slice_find_char(text, '\n'))
        return text_replace(text, SLICE("\r"), SLICE("\n"));
    return text_replace(text, SLICE("\r\n"), SLICE("\n"));
}
