/* Searching for a known secret in every form that a reader could decode. */

#include "auth/search.h"

#include "auth/offers.h"
#include "base/pool.h"
#include "base/text.h"
#include "mail/body.h"
#include "mail/header.h"
#include "mail/words.h"
#include "typed/lines.h"
#include "typed/punctuation.h"

/* The text as it is searched: with no case, spaces, quote marks or dashes. */
static struct slice searchable(struct slice text)
{
    if (slice_find_char(text, '\0')) /* UTF-16 */
        text = text_replace(text, SLICE("\0"), SLICE(""));
    if (!slice_is_ascii(text))
        text = punctuation_to_ascii(lines_as_text(lines_from_mail(text)));
    stralloc out = {0};
    for (size_t i = 0; i < text.len; i++)
        if (text.s[i] != '>' && text.s[i] != '-' && !char_is_space(text.s[i]))
            text_add_char(&out, char_lower(text.s[i]));
    return text_keep(&out);
}

bool search_text(struct slice text, const struct map *secrets)
{
    size_t mark = pool_mark();
    bool found = false;
    if (secrets->count)
        text = searchable(text);
    for (size_t i = 0; i < secrets->count && !found; i++) {
        struct slice secret = searchable(map_key(secrets, i));
        if (secret.len < SHORTEST_TELLTALE)
            secret = slice_of(text_format("password%s", secret.s));
        found = slice_find(text, secret);
    }
    pool_release(mark);
    return found;
}

static bool search_parts(const struct message *message, const struct map *secrets, int depth)
{
    bool found = message->problem || depth > 2;
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part && !found;
         part = part->following, pool_release(mark)) {
        struct slice header = part->header;
        /* Addresses and trace fields are known to all, whatever they happen to contain. */
        for (struct field field; !found && header_next(&header, &field); pool_release(mark))
            found = !slice_among_nocase(
                        field.name,
                        "From To Cc Received Return-Path Delivered-To Message-ID Content-Type") &&
                    (search_text(field.value, secrets) ||
                     search_text(slice_of(words_decode(field.value)), secrets));
        found |= search_text(part->preamble, secrets) || search_text(part->epilogue, secrets);
        if (part->child)
            continue;
        found |= search_text(part_bytes(part), secrets);
        if (part_is_text(part))
            found |=
                search_text(part_text(part), secrets) || search_text(body_leaf_text(part), secrets);
        if (part_is(part, "message/") || slice_ends_nocase(part_parameter(part, "name"), ".eml")) {
            struct message enclosed = message_parse(part_bytes(part));
            found |= search_parts(&enclosed, secrets, depth + 1);
        }
    }
    return found;
}

/* A line in a part that cannot be rewritten may spell a secret in a way that only cleaning reads.
 */
static bool message_offers(const struct message *message, const struct map *secrets)
{
    struct offers offers = {.most = 1000};
    offers_collect(&offers, message);
    bool found = offers.otps.count;
    for (size_t i = 0; i < secrets->count; i++)
        found |= map_get(&offers.passwords, map_key(secrets, i), NULL);
    offers_free(&offers);
    return found;
}

bool search_message(const struct message *message, const struct map *secrets)
{
    return secrets->count &&
           (search_parts(message, secrets, 0) || message_offers(message, secrets));
}
