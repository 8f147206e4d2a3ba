/* Fuzzes the MIME reader, and what is built on it: headers, text, signatures and secrets. */

#include "harness.h"

#include "auth/redact.h"
#include "mail/body.h"
#include "mail/compose.h"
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
        const char *to;
        if (!found[i].detached) /* gpg would take the armour off */
            found[i].text = found[i].signature;
        signed_message(message, &found[i], &to);
        assert(is_one_line(slice_of(to)));
    }
    assert(signed_find(message, true, found) <= MOST_SIGNED);
}

/* If removal reports success, a second search finds none of the passwords that the first did. */
static void check_secrets(const struct message *message)
{
    struct removal removal = {.all_passwords = message->raw.len & 1,
                              .may_blot = message->raw.len & 2};
    struct map left = {0}, otps = {0};
    struct slice clean;
    offers_collect(message, &removal.secrets, &otps, 3);
    if (redact_message(message, &removal, &clean)) {
        assert(removal.secrets.count || slice_find_nocase(message->header, "Approved") ||
               message->root->child || slice_equal(clean, message->raw));
        struct message cleaned = message_parse(clean);
        offers_collect(&cleaned, &left, &otps, SIZE_MAX);
        for (size_t i = 0; i < left.count; i++)
            assert(!map_get(&removal.secrets, map_key(&left, i), NULL));
    }
    map_free(&removal.secrets);
    map_free(&left);
    map_free(&otps);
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
}
