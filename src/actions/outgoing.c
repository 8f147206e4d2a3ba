/* List fields, subject prefix, Reply-To, footer and From. */

#include "actions/outgoing.h"

#include <stdlib.h>

#include "actions/rewriting.h"
#include "base/address.h"
#include "base/pool.h"
#include "base/text.h"
#include "list/addresses.h"
#include "list/archive.h"
#include "list/config.h"
#include "mail/authors.h"
#include "mail/body.h"
#include "mail/compose.h"
#include "mail/footer.h"
#include "mail/header.h"
#include "notice/notice.h"
#include "notice/texts.h"
#include "typed/lines.h"

/* Each would have all the readers' programs answer the author, or tells of one recipient. */
#define FOR_ONE_RECIPIENT                                                                          \
    "Return-Path Errors-To Bcc Resent-Bcc Apparently-To Original-Recipient "                       \
    "Require-Recipient-Valid-Since Disposition-Notification- Return-Receipt- Read-Receipt-To "     \
    "X-Confirm-Reading-To X-PMRQC Registered-Mail-Reply-Requested-By Generate-Delivery-Report"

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

/* Returns false if the subject stays as it is. The author's bytes are only copied. */
static bool add_subject(stralloc *added, const struct list *list, const struct message *message)
{
    const char *prefix = config_get(list, "post.subjectprefix");
    if (!*prefix || has_prefix(slice_of(message_field(message, "Subject")), prefix))
        return false;
    struct slice subject = header_get(message->header, "Subject");
    text_add_string(added, "Subject:");
    compose_add_text(added,
                     slice_of(text_format("%s%s", prefix, slice_starts(subject, "=?") ? " " : "")),
                     false);
    compose_add_copy(added, subject);
    text_add_char(added, '\n');
    return true;
}

static struct message add_fields(const struct list *list, const struct message *message)
{
    const char *own = list_address(list, ""), *reply_to = config_get(list, "post.replyto");
    stralloc added = {0}, removed = {0};
    text_add_string(&removed, "List- " FOR_ONE_RECIPIENT);
    notice_add_list_fields(&added, list);
    if (archive_has_pages(list))
        text_add_string(&removed, " Archived-At");
    compose_field(&added, "X-Loop", own);
    if (!header_has(message->header, "Precedence"))
        compose_field(&added, "Precedence", "list");
    if (!header_get(message->header, "Date").len) {
        compose_date(&added);
        text_add_string(&removed, " Date");
    }
    if (!slice_trim_end(header_get(message->header, "Message-ID"), "<>").len) {
        compose_message_id(&added, address_domain(address_ascii(slice_of(own))));
        text_add_string(&removed, " Message-ID");
    }
    if (add_subject(&added, list, message))
        text_add_string(&removed, " Subject");
    if (*reply_to) {
        compose_mailbox_field(&added, "Reply-To", (struct person){reply_to, ""});
        text_add_string(&removed, " Reply-To");
    }
    return edit(message, &added, text_keep(&removed).s);
}

static struct slice outgoing_footer(const struct list *list)
{
    struct slice text =
        text_replace(slice_of(config_get(list, "post.footer")), SLICE("\\n"), SLICE("\n"));
    return slice_of(texts_fill(list, text, (struct blank[]){{0}}));
}

struct slice outgoing_prepare(const struct list *list, const struct message *message,
                              bool is_altered)
{
    struct slice footer = outgoing_footer(list);
    struct message post = *message;
    if (footer.len && !has_footer(&post, footer))
        post = message_parse(footer_add(&post, footer));
    post = add_fields(list, &post);

    struct authors authors = authors_read(message);
    if (!rewriting_is_due(list, &authors, is_altered ? NULL : message, &post))
        return post.raw;
    stralloc added = {0};
    const char *removed = rewriting_add_fields(&added, list, &authors, &post);
    return edit(&post, &added, removed).raw;
}
