/* Collecting the secrets that a whole message offers. */

#include "auth/offers.h"

#include "base/pool.h"
#include "base/utf8.h"
#include "mail/body.h"
#include "mail/header.h"
#include "mail/words.h"
#include "typed/lines.h"
#include "typed/secret.h"

static void add(const struct offers *offers, struct map *map, struct slice secret)
{
    if (secret.len && map->count < offers->most)
        map_set(map, secret, SLICE(""));
}

/* What is left if the next line was joined to this one. */
static struct slice before_command(const struct offers *offers, struct slice secret)
{
    for (struct slice rest = secret; offers->is_command && slice_word(&rest).len;) {
        struct slice after = rest;
        if (offers->is_command(slice_word(&after)))
            return slice_trim(slice_between(secret.s, rest.s));
    }
    return secret;
}

static void collect_from(struct offers *offers, struct slice text)
{
    struct lines lines = lines_from_mail(text);
    for (struct line line; lines_next(&lines, &line);) {
        struct slice secret;
        offers->has_new_password |= secret_is_new_password(line.text, &secret);
        enum secret_kind kind = secret_in_line(line.text, &secret);
        if (kind == SECRET_NONE)
            continue;
        struct slice bare = before_command(offers, secret);
        bare = slice_trim_end(slice_from(bare, slice_span(bare, "*")), ".*");
        if (kind == SECRET_PASSWORD) {
            add(offers, &offers->passwords, secret);
            add(offers, &offers->passwords, bare);
        } else if (secret_is_live_otp(kind, bare)) {
            add(offers, &offers->otps, bare);
        }
    }
}

static void collect_from_header(struct offers *offers, struct slice header)
{
    size_t mark = pool_mark();
    for (struct field field; header_next(&header, &field); pool_release(mark))
        if (slice_among_nocase(field.name,
                               "Approved Approve X-Approved X-Approve Password X-Password"))
            add(offers, &offers->passwords, slice_of(words_decode(field.value)));
        else if (slice_is_nocase(field.name, "Subject"))
            collect_from(offers, slice_of(words_decode(field.value)));
}

void offers_collect(struct offers *offers, const struct message *message)
{
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part;
         part = part->following, pool_release(mark)) {
        collect_from_header(offers, part->header);
        if (part->child)
            continue;
        struct slice text = part_is_text(part) ? body_leaf_text(part) : part_bytes(part);
        if (utf8_is_valid(text)) /* text is often attached as application/octet-stream */
            collect_from(offers, text);
    }
}

void offers_free(struct offers *offers)
{
    map_free(&offers->passwords);
    map_free(&offers->otps);
}
