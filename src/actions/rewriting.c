/* Rewriting From:. */

#include "actions/rewriting.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/regex.h"
#include "base/slice.h"
#include "list/addresses.h"
#include "list/config.h"
#include "mail/compose.h"
#include "mail/dmarc.h"
#include "mail/header.h"
#include "notice/texts.h"

/* They vouch for the address in From:, or give its owner's key, picture or logo. */
#define TIED_TO_FROM                                                                               \
    "Sender DKIM-Signature DomainKey-Signature Autocrypt Autocrypt- OpenPGP X-PGP-Key "            \
    "X-PGP-Fingerprint X-GPG-Key X-GPG-Fingerprint Face X-Face X-Image-URL BIMI- Jabber-ID"

bool rewriting_is_due(const struct list *list, const struct authors *authors,
                      const struct message *original, const struct message *post)
{
    if (config_is(list, "post.rewritefrom", "never"))
        return false;
    /* Receivers find no one policy for several authors or none, and may refuse the post. */
    if (config_is(list, "post.rewritefrom", "always") || authors->count != 1)
        return true;
    struct slice domain = slice_of(address_canonical_domain(address_domain(authors->first)));
    if (!domain.len)
        return true;
    bool is_listed = config_matches(list, "post.rewritedomains", domain, true) != MATCH_NO;
    return dmarc_would_fail(domain, is_listed, original, post);
}

static struct slice without_at(struct slice name)
{
    return text_replace(name, SLICE("@"), SLICE(" at "));
}

/* An @ in a name looks like forgery to receivers, so only such a name is changed. */
static void add_from(stralloc *fields, const struct list *list, const struct authors *authors)
{
    const char *own = list_address(list, "");
    struct slice names = authors->names;
    if (authors->are_plain || strchr(authors->shown, '@')) {
        const char *name = phrase(list, "via", *authors->shown ? authors->shown : "?");
        compose_mailbox_field(fields, "From", (struct person){own, without_at(slice_of(name)).s});
        return;
    }
    struct slice after = without_at(slice_of(phrase(list, "via", "\n")));
    struct slice before = slice_cut(&after, '\n');
    text_add_string(fields, "From:");
    compose_add_text(fields, slice_starts(names, "=?") ? before : slice_trim(before), true);
    compose_add_copy(fields, names);
    compose_add_text(fields, slice_ends(names, "?=") ? after : slice_trim(after), true);
    compose_add_copy(fields,
                     slice_of(text_format("<%.*s>", SLICE_ARG(address_ascii(slice_of(own))))));
    text_add_char(fields, '\n');
}

static void add_copied_field(stralloc *fields, const char *name, struct slice value)
{
    text_add_format(fields, "%s:", name);
    compose_add_copy(fields, value);
    text_add_char(fields, '\n');
}

static bool names(const struct message *post, const char *field, struct slice address)
{
    struct slice rest = slice_upto(header_get(post->header, field), LIMIT_LINE);
    for (struct person one; header_next_mailbox(&rest, &one);)
        if (address_equal(slice_of(one.address), address))
            return true;
    return false;
}

/* Whether a reply to all would miss the author, since Reply-To: is not of their own choosing. */
static bool needs_copy(const struct list *list, const struct authors *authors,
                       const struct message *post)
{
    bool is_ours = *config_get(list, "post.replyto") ||
                   names(post, "Reply-To", slice_of(list_address(list, "")));
    bool is_named = names(post, "Reply-To", authors->first) || names(post, "To", authors->first) ||
                    names(post, "Cc", authors->first);
    return is_ours && (!is_named || authors->count > 1);
}

static void add_cc(stralloc *fields, const struct authors *authors, struct slice header)
{
    text_add_string(fields, "Cc:");
    compose_add_copy(fields, authors->value);
    for (struct field field; header_next(&header, &field);)
        if (slice_is_nocase(field.name, "Cc") && field.value.len) {
            text_add_char(fields, ',');
            compose_add_copy(fields, field.value);
        }
    text_add_char(fields, '\n');
}

const char *rewriting_add_fields(stralloc *fields, const struct list *list,
                                 const struct authors *authors, const struct message *post)
{
    const char *replaced = "";
    add_from(fields, list, authors);
    if (authors->value.len)
        add_copied_field(fields, "X-Original-From", authors->value);
    if (authors->count && !header_get(post->header, "Reply-To").len) {
        add_copied_field(fields, "Reply-To", authors->value);
        replaced = "Reply-To";
    } else if (authors->count && needs_copy(list, authors, post)) {
        add_cc(fields, authors, post->header);
        replaced = "Cc";
    }
    return text_format("From X-Original-From %s " TIED_TO_FROM, replaced);
}

struct authors rewriting_authors(const struct list *list, const struct message *post)
{
    struct authors authors = authors_read(post);
    struct slice original = header_get(post->header, "X-Original-From");
    if (!original.len || !list_extension(list, authors.first))
        return authors;
    struct message as_written = *post;
    as_written.header = slice_of(text_format("From: %.*s\n", SLICE_ARG(original)));
    return authors_read(&as_written);
}
