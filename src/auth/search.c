/* Searching for a known secret in every form that a reader could decode. */

#include "auth/search.h"

#include "base/pool.h"
#include "mail/body.h"
#include "typed/lines.h"
#include "typed/secret.h"

/* The text as it is searched: with no case, spaces, quote marks or dashes. */
static struct slice searchable(struct slice text)
{
    if (slice_find_char(text, '\0')) /* UTF-16 */
        text = text_replace(text, SLICE("\0"), SLICE(""));
    if (!slice_is_ascii(text))
        text = mend_punctuation(mend_as_text(mend_mail(text)));
    stralloc out = {0};
    for (size_t i = 0; i < text.len; i++)
        if (text.s[i] != '>' && text.s[i] != '-' && !char_is_space(text.s[i]))
            text_add_char(&out, char_lower(text.s[i]));
    return text_keep(&out);
}

bool trace_in_text(struct slice text, const struct map *secrets)
{
    size_t mark = pool_mark();
    bool found = false;
    text = secrets->count ? searchable(text) : text;
    for (size_t i = 0; i < secrets->count && !found; i++) {
        struct slice secret = searchable(map_key(secrets, i));
        found = slice_find(text, secret.len < SHORTEST_TELLTALE
                                     ? slice_of(text_format("password%s", secret.s))
                                     : secret);
    }
    pool_release(mark);
    return found;
}

static bool trace_in_parts(const struct message *message, const struct map *secrets, int depth)
{
    bool found = message->problem || depth > 2;
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part && !found;
         part = part->following, pool_release(mark)) {
        struct slice header = part->header;
        /* Addresses and trace fields are known to all, whatever they happen to contain. */
        for (struct field field; !found && header_next(&header, &field); pool_release(mark))
            found = !slice_is_one_of(
                        field.name,
                        "From To Cc Received Return-Path Delivered-To Message-ID Content-Type") &&
                    (trace_in_text(field.value, secrets) ||
                     trace_in_text(slice_of(header_decode(field.value)), secrets));
        found |= trace_in_text(part->preamble, secrets) || trace_in_text(part->epilogue, secrets);
        if (part->child)
            continue;
        found |= trace_in_text(part_bytes(part), secrets);
        if (part_is_text(part))
            found |= trace_in_text(part_text(part), secrets) ||
                     trace_in_text(body_leaf_text(part), secrets);
        if (part_is(part, "message/") || slice_ends(part_parameter(part, "name"), ".eml")) {
            struct message enclosed = message_parse(part_bytes(part));
            found |= trace_in_parts(&enclosed, secrets, depth + 1);
        }
    }
    return found;
}

/* A line in a part that cannot be rewritten may spell a secret in a way that only mending reads. */
static bool message_offers(const struct message *message, const struct map *secrets)
{
    struct map passwords = {0}, otps = {0};
    secret_collect(message, &passwords, &otps, 1000);
    bool found = otps.count;
    for (size_t i = 0; i < secrets->count; i++)
        found |= map_get(&passwords, map_key(secrets, i), NULL);
    map_free(&passwords);
    map_free(&otps);
    return found;
}

bool trace_in_message(const struct message *message, const struct map *secrets)
{
    return secrets->count &&
           (trace_in_parts(message, secrets, 0) || message_offers(message, secrets));
}
