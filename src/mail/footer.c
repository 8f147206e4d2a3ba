/* Choosing the parts that get a footer. */

#include "mail/footer.h"

#include "base/text.h"
#include "mail/appendix.h"
#include "mail/body.h"
#include "mail/compose.h"
#include "mail/header.h"

struct placing {
    struct slice footer;
    const char *line_end;
    stralloc splices; /* in the order of the bytes */
    size_t eight_bit; /* how many of them bring in bytes beyond ASCII */
};

static bool has_armour(const struct part *part)
{
    struct slice text = part_bytes(part), line;
    if (!slice_find(text, SLICE("-----BEGIN PGP ")))
        return false;
    while (slice_line(&text, &line))
        if (slice_starts(line, "-----BEGIN PGP SIGNED") ||
            slice_starts(line, "-----BEGIN PGP MESSAGE") ||
            (part_is(part, "text/html") && slice_find(line, SLICE("-----BEGIN PGP "))))
            return true;
    return false;
}

/* What an enclosed message or an attached file may be does not count. */
static bool is_sealed(const struct part *part, bool is_first)
{
    struct slice type = slice_of(part->type);
    if (slice_among_nocase(type, "multipart/signed multipart/encrypted application/pgp-encrypted"))
        return true;
    if (slice_among_nocase(type,
                           "application/pkcs7-mime application/x-pkcs7-mime application/pgp") ||
        slice_is_nocase(part_parameter(part, "name"), "smime.p7m"))
        return is_first;
    if (!part_is(part, "multipart/"))
        return part_is_text(part) && !part_is_attachment(part) && has_armour(part);
    for (const struct part *child = part->child; child; child = child->sibling)
        if (is_sealed(child, is_first && child == part->child))
            return true;
    return false;
}

static void add_splice(struct placing *placing, struct splice splice)
{
    text_add_item(&placing->splices, splice);
    placing->eight_bit += !slice_is_ascii(splice.new);
}

static struct slice with_charset_utf8(struct slice type)
{
    stralloc value = {0};
    text_add(&value, slice_find_char(type, '/') ? slice_cut(&type, ';') : SLICE("text/plain"));
    while (type.len) {
        struct slice parameter = slice_cut(&type, ';');
        if (slice_trim(parameter).len && !slice_starts_nocase(slice_trim(parameter), "charset"))
            text_add_format(&value, ";%.*s", SLICE_ARG(parameter));
    }
    text_add_string(&value, "; charset=utf-8");
    return text_keep(&value);
}

/* The header of a part whose body changes, with the empty line after it. */
static struct splice new_header(const struct placing *placing, const struct part *part,
                                bool is_root, bool needs_utf8, bool needs_8bit)
{
    stralloc added = {0}, header = {0};
    needs_8bit &= !slice_among_nocase(part_encoding(part), "8bit binary");
    if (is_root && (needs_utf8 || needs_8bit) && !header_has(part->header, "MIME-Version"))
        compose_field(&added, "MIME-Version", "1.0");
    if (needs_utf8)
        text_add_format(&added, "Content-Type: %s\n",
                        with_charset_utf8(header_get(part->header, "Content-Type")).s);
    if (needs_8bit)
        compose_field(&added, "Content-Transfer-Encoding", "8bit");
    text_add_char(&added, '\n');

    header_copy_except(&header, part->header,
                       text_format("Content-Length Content-MD5 Lines %s %s",
                                   needs_utf8 ? "Content-Type" : "",
                                   needs_8bit ? "Content-Transfer-Encoding" : ""));
    text_add(&header, compose_line_ends(text_keep(&added), placing->line_end));
    return (struct splice){slice_between(part->raw.s, part->body.s), text_keep(&header)};
}

static bool is_readable(const struct part *part)
{
    return !part_is_attachment(part) &&
           (part_is(part, "multipart/") ||
            slice_among_nocase(slice_of(part->type), "text/plain text/html"));
}

static bool place(struct placing *placing, const struct part *part, bool is_root);

static bool place_in_each(struct placing *placing, const struct part *part)
{
    size_t count = 0;
    for (const struct part *child = part->child; child; child = child->sibling) {
        if (is_readable(child) && !place(placing, child, false))
            return false;
        count += is_readable(child);
    }
    return count;
}

/* RFC 2387: the part that the others are pictures for. */
static const struct part *start_of(const struct part *related)
{
    struct slice start = part_parameter(related, "start");
    for (const struct part *child = related->child; start.len && child; child = child->sibling)
        if (slice_equal(header_get(child->header, "Content-ID"), start))
            return child;
    return related->child;
}

static struct slice own_part(struct slice footer)
{
    stralloc part = {0};
    compose_field(&part, "Content-Disposition", "inline");
    compose_text(&part, "text/plain", slice_of(text_format("%.*s\n", SLICE_ARG(footer))));
    return text_keep(&part);
}

static bool place_after_last(struct placing *placing, const struct part *part)
{
    const struct part *last = part->child;
    while (last->sibling)
        last = last->sibling;
    const char *text =
        text_format("\n--%s\n%s", part_parameter(part, "boundary").s, own_part(placing->footer).s);
    add_splice(placing, (struct splice){slice_from(last->raw, last->raw.len),
                                        compose_line_ends(slice_of(text), placing->line_end)});
    return true;
}

/* The first, since some readers show no other; unless the author goes on after a picture. */
static const struct part *end_of_text(const struct part *mixed)
{
    const struct part *text = NULL;
    for (const struct part *child = mixed->child; child; child = child->sibling)
        if (is_readable(child) && (!text || (!strcmp(child->type, text->type) && !child->child &&
                                             slice_trim(body_leaf_text(child)).len)))
            text = child;
    return text;
}
static bool place_among_children(struct placing *placing, const struct part *part, bool is_root)
{
    if (slice_find(placing->footer,
                   slice_of(text_format("--%s", part_parameter(part, "boundary").s))))
        return false;
    if (part_is(part, "multipart/alternative"))
        return place_in_each(placing, part);
    if (part_is(part, "multipart/related"))
        return is_readable(start_of(part)) && place(placing, start_of(part), false);
    const struct part *text = end_of_text(part);
    if (text && place(placing, text, false))
        return true;
    return is_root &&
           slice_among_nocase(slice_of(part->type), "multipart/mixed multipart/digest") &&
           place_after_last(placing, part);
}

/* Adds splices only if it succeeds. */
static bool place(struct placing *placing, const struct part *part, bool is_root)
{
    size_t at = placing->splices.len, eight_bit = placing->eight_bit;
    struct splice header = {0}, text;
    bool needs_utf8 = false;
    text_add_item(&placing->splices, header);
    if (part->child
            ? !place_among_children(placing, part, is_root)
            : !appendix_make(part, placing->footer, placing->line_end, &text, &needs_utf8)) {
        placing->splices.len = at;
        placing->eight_bit = eight_bit;
        return false;
    }
    if (!part->child)
        add_splice(placing, text);
    header = new_header(placing, part, is_root, needs_utf8, placing->eight_bit > eight_bit);
    memcpy(placing->splices.s + at, &header, sizeof header);
    return true;
}

/* The message's content, unchanged, in a multipart with the footer beside it. */
static struct slice wrap(const struct message *message, struct slice footer)
{
    const char *line_end = message_line_end(message);
    stralloc out = {0}, ours = {0}, content = {0};
    header_copy_except(&out, message->header, "Content- MIME-Version Lines");
    compose_field(&ours, "MIME-Version", "1.0");
    const char *boundary = compose_multipart(&ours, "mixed");
    compose_delimiter(&ours, boundary);
    text_add(&out, compose_line_ends(text_keep(&ours), line_end));

    header_copy_only(&content, message->header, "Content-");
    header_copy_except(&out, text_keep(&content), "Content-Length");
    text_add_string(&out, line_end);
    text_add(&out, message->root->body);

    compose_delimiter(&ours, boundary);
    text_add(&ours, own_part(footer));
    compose_close(&ours, boundary);
    text_add(&out, compose_line_ends(text_keep(&ours), line_end));
    return text_keep(&out);
}

struct slice footer_add(const struct message *message, struct slice footer)
{
    struct placing placing = {.footer = footer, .line_end = message_line_end(message)};
    if (is_sealed(message->root, true))
        return message->raw;
    bool is_placed = is_readable(message->root) && place(&placing, message->root, true);
    const struct splice *splice = text_keep_array(&placing.splices, sizeof *splice);
    if (!is_placed)
        return wrap(message, footer);

    stralloc out = {0};
    const char *copied = message->raw.s;
    for (; splice->old.s; copied = slice_end(splice++->old)) {
        text_add(&out, slice_between(copied, splice->old.s));
        text_add(&out, splice->new);
    }
    text_add(&out, slice_between(copied, slice_end(message->raw)));
    return text_keep(&out);
}
