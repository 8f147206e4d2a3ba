/* Mentions of addresses. */

#include "base/mention.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/pool.h"
#include "base/text.h"

static bool is_in_domain(char c)
{
    return c & 0x80 || char_in(c, LETTERS DIGITS ".-_");
}

/* The mention whose local part has been found at this place, if it is one. */
static struct slice mention_at(struct slice text, const char *at, struct slice address)
{
    struct slice local = address_local(address),
                 rest = slice_between(at + local.len, slice_end(text));
    const char *joining = slice_first(rest) == '=' ? LETTERS DIGITS "._" : LETTERS DIGITS "._-+";
    if ((at > text.s && char_in(at[-1], joining)) ||
        !(slice_skip(&rest, "@") || slice_skip(&rest, "=") || slice_skip(&rest, "%40")))
        return (struct slice){0};
    size_t len = 0;
    while (len < rest.len && len <= LIMIT_ADDRESS && is_in_domain(rest.s[len]))
        len++;
    struct slice domain = slice_trim_end(slice_upto(rest, len), ".-_");
    size_t mark = pool_mark();
    bool is_it = address_equal(
        slice_of(text_format("%.*s@%.*s", SLICE_ARG(local), SLICE_ARG(domain))), address);
    pool_release(mark);
    return is_it ? slice_between(at, slice_end(domain)) : (struct slice){0};
}

static struct slice first_mention(struct slice text, const struct map *addresses, size_t *which)
{
    struct slice first = {0};
    for (size_t i = 0; i < addresses->count; i++) {
        struct slice address = map_key(addresses, i), rest = text, found = {0};
        const char *local = text_string(address_local(address));
        for (const char *at; !found.s && (at = slice_find_nocase(rest, local));
             rest = slice_between(at + 1, slice_end(text)))
            found = mention_at(text, at, address);
        if (found.s && (!first.s || found.s < first.s)) {
            first = found;
            *which = i;
        }
    }
    return first;
}

struct slice mention_find(struct slice text, const struct map *addresses)
{
    return first_mention(text, addresses, &(size_t){0});
}

struct slice mention_replace(struct slice text, const struct map *addresses)
{
    stralloc out = {0};
    size_t which = 0;
    for (struct slice found; (found = first_mention(text, addresses, &which)).s;) {
        text_add(&out, slice_between(text.s, found.s));
        text_add(&out, map_value(addresses, which));
        text = slice_between(slice_end(found), slice_end(text));
    }
    text_add(&out, text);
    return text_keep(&out);
}
