/* PGP/MIME (RFC 3156) and clearsigned text (RFC 4880, section 7). */

#include "methods/signed.h"

#include "base/address.h"
#include "base/charset.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/utf8.h"
#include "mail/body.h"
#include "mail/compose.h"
#include "mail/header.h"
#include "methods/packets.h"

#define BEGIN_TEXT "-----BEGIN PGP SIGNED MESSAGE-----"

struct search {
    struct signed_text *found;
    size_t count;
    bool everywhere;
};

static void add(struct search *search, struct signed_text text)
{
    if (search->count < MOST_SIGNED)
        search->found[search->count++] = text;
}

static void find_blocks(struct search *search, const struct part *part, struct slice rest)
{
    const char *start = NULL;
    bool flowed = slice_is_nocase(part_parameter(part, "format"), "flowed");
    for (struct slice line; slice_line(&rest, &line);) {
        line = slice_trim_end(line, " \t");
        if (slice_equal(line, SLICE(BEGIN_TEXT))) {
            start = line.s;
        } else if (start && slice_equal(line, SLICE(END_SIGNATURE))) {
            struct signed_text block = {.part = part, .signature = slice_between(start, rest.s)};
            if (flowed && slice_find(block.signature, SLICE("\n ")))
                block.unstuffed = text_replace(block.signature, SLICE("\n "), SLICE("\n"));
            add(search, block);
            start = NULL;
        }
    }
    if (start) /* cut short: a proof was offered, and gpg will say that it is bad */
        add(search, (struct signed_text){.part = part, .signature = SLICE(BEGIN_TEXT)});
}

/* The text as it is shown, with the quote marks before a block taken off all the block's lines. */
static struct slice as_copied(const struct part *part)
{
    struct slice text = text_replace(body_leaf_text(part), SLICE("\xc2\xa0"), SLICE(" ")),
                 marks = SLICE("");
    stralloc copy = {0};
    for (struct slice line; slice_line(&text, &line);) {
        const char *begin = slice_find(line, SLICE(BEGIN_TEXT));
        if (begin)
            marks = slice_between(line.s, begin);
        text_add_line(&copy, slice_past_common(line, marks));
    }
    return text_keep(&copy);
}

static void find(struct search *search, const struct part *part)
{
    const struct part *second = part->child ? part->child->sibling : NULL;
    if (!search->everywhere && (part_is(part, "message/") || part_is_attachment(part)))
        return;
    if (part_is(part, "multipart/signed") && second &&
        part_is(second, "application/pgp-signature")) {
        add(search,
            (struct signed_text){part, part_bytes(second),
                                 compose_line_ends(part->child->raw, "\r\n"), .detached = true});
        if (!search->everywhere)
            return;
    }
    if (part_is(part, "text/plain") || part_is(part, "application/pgp") ||
        (search->everywhere && !part->child))
        find_blocks(search, part, part_bytes(part));
    /* A reader could also copy the block as it is shown. */
    struct slice copy = search->everywhere && part_is(part, "text/") ? as_copied(part) : SLICE("");
    if (copy.len && !slice_equal(copy, part_bytes(part)))
        find_blocks(search, part, copy);
    for (const struct part *child = part->child; child; child = child->sibling)
        find(search, child);
}

size_t signed_find(const struct message *message, bool everywhere,
                   struct signed_text found[MOST_SIGNED])
{
    struct search search = {found, 0, everywhere};
    find(&search, message->root);
    return search.count;
}

static bool is_only_armour(const struct part *signature)
{
    struct slice rest = slice_trim(part_bytes(signature)), line;
    if (!slice_skip_nocase(&rest, BEGIN_SIGNATURE) || !slice_ends_nocase(rest, END_SIGNATURE))
        return false;
    for (rest.len -= strlen(END_SIGNATURE); slice_line(&rest, &line);)
        if (line.len && !slice_all(line, LETTERS DIGITS "+/="))
            return false;
    return true;
}

/* Whether the body is the signed part and its signature, with nothing else that says anything. */
static bool is_tidy(const struct message *message, const struct part *part)
{
    struct slice preamble = slice_trim(part->preamble);
    bool usual =
        !preamble.len ||
        slice_is_nocase(preamble, "This is an OpenPGP/MIME signed message (RFC 4880 and 3156)");
    return part == message->root && usual && !slice_trim(part->epilogue).len &&
           !part->child->sibling->sibling && is_only_armour(part->child->sibling);
}

static const char *addresses_in(struct slice header, const char *name)
{
    stralloc addresses = {0};
    struct person person;
    for (struct field field; header_next(&header, &field);)
        while (slice_is_nocase(field.name, name) && addresses.len < LIMIT_LINE &&
               header_next_mailbox(&field.value, &person))
            text_add_format(&addresses, "%s%s", addresses.len ? " " : "", person.address);
    return text_keep(&addresses).s;
}

/* The label is not signed, so it may not turn ASCII into anything else, as UTF-7 would. */
static struct slice decode_block(const struct signed_text *text)
{
    struct slice label = part_parameter(text->part, "charset");
    if (slice_find_nocase(label, "2022") && slice_find_char(text->text, '\x1b'))
        return charset_decode(label, text->text);
    struct slice probe = SLICE("+AD4- <a@b> #\n");
    bool keeps_ascii = slice_equal(charset_decode(label, probe), probe);
    return charset_decode(utf8_is_valid(text->text) || !keeps_ascii ? SLICE("") : label,
                          text->text);
}

struct slice signed_message(const struct message *message, const struct signed_text *text,
                            struct signed_recipients *recipients)
{
    /* Anyone can dress a signed MIME part up as clearsigned text. It still is a MIME part. */
    const struct part *entity = text->detached ? text->part->child : message_parse(text->text).root;
    bool is_entity = text->detached || header_has(entity->header, "Content-Type");
    struct slice signed_header = is_entity ? entity->header : SLICE("");
    *recipients = (struct signed_recipients){addresses_in(signed_header, "To"),
                                             addresses_in(signed_header, "Cc")};
    if (text->detached && is_tidy(message, text->part))
        return SLICE("");

    stralloc mail = {0};
    header_copy_except(&mail, message->header, "Content- MIME-Version");
    compose_field(&mail, "MIME-Version", "1.0");
    if (!is_entity) {
        compose_text(&mail, "text/plain", compose_line_ends(decode_block(text), "\n"));
        return compose_line_ends(text_keep(&mail), "\n");
    }
    header_copy_only(&mail, entity->header, "Content-");
    text_add_char(&mail, '\n');
    text_add(&mail, entity->body);
    return compose_line_ends(text_keep(&mail), "\n");
}
