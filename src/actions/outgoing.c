/* List fields, subject prefix, Reply-To, footer and From. */

#include "actions/outgoing.h"

#include <stdlib.h>

#include "base/address.h"
#include "base/pool.h"
#include "base/regex.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/addresses.h"
#include "list/config.h"
#include "mail/body.h"
#include "mail/compose.h"
#include "mail/dmarc.h"
#include "mail/header.h"
#include "mail/words.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "typed/lines.h"

/* New fields go on top, where they disturb no signature. */
static struct message edit(const struct message *message, stralloc *added, const char *removed)
{
    stralloc out = {0};
    text_add(&out, compose_line_ends(text_keep(added), message_line_end(message)));
    header_copy_except(&out, message->header, removed);
    if (message->root->body.s == slice_end(message->header)) /* there was no empty line */
        text_add_string(&out, message_line_end(message));
    text_add(&out, slice_between(slice_end(message->header), slice_end(message->raw)));
    return message_parse(text_keep(&out));
}

static struct slice squeezed_lines(struct slice text, const char *between)
{
    stralloc out = {0};
    struct lines lines = lines_from_mail(text);
    size_t mark = pool_mark();
    text_add_string(&out, between);
    for (struct line line; lines_next(&lines, &line); pool_release(mark)) {
        text_add(&out, text_squeeze(line.text));
        text_add_string(&out, between);
    }
    return text_keep(&out);
}

/* A reply may quote the last footer, wrapped anew. A short one counts only as whole lines. */
static bool has_footer(const struct message *message, struct slice footer)
{
    const char *between = footer.len < 30 ? "\n" : "";
    return slice_find(squeezed_lines(body_text(message->root), between),
                      squeezed_lines(footer, between));
}

/* Plain text gets the footer as its last lines, where that is safe; else the result is empty. */
static struct slice with_footer_inside(const struct message *message, struct slice footer)
{
    const struct part *root = message->root;
    struct slice text =
        part_is(root, "text/plain") && !part_is_attachment(root) ? part_text(root) : SLICE("");
    const char *line_end = message_line_end(message);
    stralloc out = {0};
    if (!text.len || slice_find(text, SLICE(UTF8_BAD_STRING)) ||
        slice_find_nocase(text, "-----BEGIN PGP"))
        return SLICE("");
    if (slice_is_ascii(footer) && footer.len < 900 && part_bytes(root).s == root->body.s &&
        slice_equal(compose_line_ends(text, line_end), root->body)) {
        text_add(&out, slice_trim_end(message->raw, " \r\n"));
        text_add(&out, compose_line_ends(slice_of(text_format("\n\n%s\n", footer.s)), line_end));
    } else if (!part_parameter(root, "format").len) {
        text =
            slice_of(text_format("%.*s\n\n%s\n", SLICE_ARG(slice_trim_end(text, "\n")), footer.s));
        compose_replacement(&out, root, "text/plain", text);
    }
    return text_keep(&out);
}

/* Anything else is wrapped, unchanged, in a multipart with the footer beside it. */
static struct message add_footer(const struct message *message, struct slice footer)
{
    struct slice appended = with_footer_inside(message, footer);
    stralloc out = {0}, content = {0};
    if (appended.len)
        return message_parse(appended);
    header_copy_only(&content, message->header, "Content-");
    header_copy_except(&out, message->header, "Content- MIME-Version");
    compose_field(&out, "MIME-Version", "1.0");
    const char *boundary = compose_multipart(&out, "mixed");
    compose_delimiter(&out, boundary);
    header_copy_except(&out, text_keep(&content), "Content-Length");
    text_add_char(&out, '\n');
    text_add(&out, message->root->body);
    compose_delimiter(&out, boundary);
    compose_field(&out, "Content-Disposition", "inline");
    compose_text(&out, "text/plain", slice_of(text_format("%s\n", footer.s)));
    compose_close(&out, boundary);
    struct slice wrapped = text_keep(&out);
    return message_parse(message_line_end(message)[1] ? compose_line_ends(wrapped, "\r\n")
                                                      : wrapped);
}

static bool has_prefix(struct slice subject, const char *prefix)
{
    const char *alphanumeric = LETTERS DIGITS;
    size_t len = strlen(prefix);
    for (const char *at, *start = subject.s; (at = slice_find_nocase(subject, prefix));) {
        if (!(at > start && char_in(at[-1], alphanumeric) && char_in(*at, alphanumeric)) &&
            !(char_in(at[len - 1], alphanumeric) && char_in(at[len], alphanumeric)))
            return true;
        subject = slice_between(at + 1, slice_end(subject));
    }
    return false;
}

static struct message add_fields(const struct list *list, const struct message *message)
{
    const char *prefix = config_get(list, "post.subjectprefix"),
               *reply_to = config_get(list, "post.replyto");
    const char *subject = words_decode(header_get(message->header, "Subject"));
    bool prefixed = *prefix && !has_prefix(slice_of(subject), prefix);
    stralloc added = {0};
    notice_add_list_fields(&added, list);
    compose_field(&added, "X-Loop", list_address(list, ""));
    if (!header_has(message->header, "Precedence"))
        compose_field(&added, "Precedence", "list");
    if (prefixed)
        compose_text_field(&added, "Subject", text_format("%s %s", prefix, subject));
    if (*reply_to)
        compose_mailbox_field(&added, "Reply-To", (struct person){reply_to, ""});
    return edit(message, &added,
                text_format("Return-Path List- %s %s", prefixed ? "Subject" : "",
                            *reply_to ? "Reply-To" : ""));
}

/* The author stays within reach: in Reply-To: if that is free, and else in X-Original-From:. */
static struct message rewrite_from(const struct list *list, struct person author,
                                   const struct message *post)
{
    const char *name = phrase(list, "via", *author.name ? author.name : author.address);
    name = text_replace(slice_of(name), SLICE("@"), SLICE(" at ")).s;
    stralloc added = {0};
    compose_mailbox_field(&added, "From", (struct person){list_address(list, ""), name});
    compose_mailbox_field(&added, "X-Original-From", author);
    if (!header_has(post->header, "Reply-To"))
        compose_mailbox_field(&added, "Reply-To", author);
    return edit(post, &added, "From X-Original-From");
}

/* "original" is NULL if the post was altered before it came here: no signature survives that. */
static bool must_rewrite(const struct list *list, struct person author,
                         const struct message *original, const struct message *post)
{
    if (config_is(list, "post.rewritefrom", "never"))
        return false;
    if (config_is(list, "post.rewritefrom", "always"))
        return true;
    struct slice domain = address_domain(slice_of(address_canonical(slice_of(author.address))));
    bool is_listed = config_matches(list, "post.rewritedomains", domain, true) != MATCH_NO;
    return dmarc_would_fail(domain, is_listed, original, post);
}

struct slice outgoing_prepare(const struct list *list, const struct message *message,
                              bool is_altered)
{
    struct slice footer =
        text_replace(slice_of(config_get(list, "post.footer")), SLICE("\\n"), SLICE("\n"));
    struct message post = *message;
    if (footer.len && !has_footer(&post, footer))
        post = add_footer(&post, footer);
    post = add_fields(list, &post);

    struct person author;
    if (message_author(message, &author) &&
        must_rewrite(list, author, is_altered ? NULL : message, &post))
        post = rewrite_from(list, author, &post);
    return post.raw;
}
