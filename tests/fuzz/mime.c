/* Fuzzes the MIME reader, and what is built on it: headers, text, signatures and secrets. */

#include "harness.h"

#include "auth/offers.h"
#include "auth/redact.h"
#include "command/wish.h"
#include "mail/authors.h"
#include "mail/body.h"
#include "mail/compose.h"
#include "mail/footer.h"
#include "mail/header.h"
#include "mail/words.h"
#include "methods/signed.h"
#include "typed/secret.h"

static void check_tree(const struct message *message)
{
    size_t count = 0;
    for (const struct part *part = message->root; part; part = part->following, count++) {
        assert(is_within(part->raw, message->raw));
        assert(is_within(part->header, part->raw) && is_within(part->body, part->raw));
        assert(!part->child || is_within(part->child->raw, part->body));
        assert(!part->sibling || part->sibling->raw.s >= slice_end(part->raw));
        assert(part->child || is_text(part_text(part)));
    }
    assert(message->problem || count <= LIMIT_MIME_PARTS + 1);
    assert(is_text(body_as_typed(message->root)));
}

/* Whatever a subject says, written out again it is one field. */
static void check_header(const struct message *message)
{
    const char *subject = words_decode(header_get(message->header, "Subject"));
    assert(is_one_line(slice_of(subject)));
    stralloc mail = {0};
    compose_text_field(&mail, "Subject", subject);
    struct slice written = text_keep(&mail);
    struct field field;
    assert(slice_is_ascii(written) && header_next(&written, &field) && !written.len);

    struct person author;
    const char *id = message_id(message);
    assert(!id || is_one_line(slice_of(id)));
    assert(!message_author(message, &author) || is_one_line(slice_of(author.name)));
}

static void check_signatures(const struct message *message)
{
    struct signed_text found[MOST_SIGNED];
    size_t count = signed_find(message, false, found);
    for (size_t i = 0; i < count; i++) {
        struct signed_recipients recipients;
        if (!found[i].detached) /* gpg would take the armour off */
            found[i].text = found[i].signature;
        signed_message(message, &found[i], &recipients);
        assert(is_one_line(slice_of(recipients.to)));
    }
    assert(signed_find(message, true, found) <= MOST_SIGNED);
}

/* If removal reports success, a second search finds none of the passwords that the first did. */
static void check_secrets(const struct message *message)
{
    struct removal removal = {.all_passwords = message->raw.len & 1,
                              .may_blot = message->raw.len & 2};
    struct offers first = {.most = 3}, left = {.most = SIZE_MAX};
    struct slice clean;
    offers_collect(&first, message);
    removal.secrets = first.passwords;
    if (redact_message(message, &removal, &clean)) {
        assert(removal.secrets.count || slice_find_nocase(message->header, "Approved") ||
               message->root->child || slice_equal(clean, message->raw));
        struct message cleaned = message_parse(clean);
        offers_collect(&left, &cleaned);
        for (size_t i = 0; i < left.passwords.count; i++)
            assert(!map_get(&removal.secrets, map_key(&left.passwords, i), NULL));
    }
    offers_free(&first);
    offers_free(&left);
}

static size_t count_leaves(const struct message *message)
{
    size_t count = 0;
    for (const struct part *part = message->root; part; part = part->following)
        count += !part->child;
    return count;
}

/* A footer costs no part, and the names from From: never end their field. */
static void check_passing_on(const struct message *message)
{
    struct message post = message_parse(footer_add(message, SLICE("-- \nGr\xc3\xbc\xc3\x9f"
                                                                  "e")));
    assert(post.problem || count_leaves(&post) >= count_leaves(message));
    struct authors authors = authors_read(message);
    assert(is_one_line(slice_of(authors.shown)));
    for (size_t i = 0; i < authors.names.len; i++)
        assert(authors.names.s[i] != '\n' || char_in(authors.names.s[i + 1], " \t"));
    for (const struct wish *wish = wish_read(message); wish->word; wish++)
        assert(is_one_line(slice_of(wish_describe(wish))));
}

void fuzz_one(struct slice input)
{
    struct message message = message_parse(input);
    check_tree(&message);
    check_header(&message);
    if (message.problem)
        return;
    check_signatures(&message);
    check_secrets(&message);
    check_passing_on(&message);
}
