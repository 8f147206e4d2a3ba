/* Collecting the secrets that a whole message offers. */

#include "typed/secret.h"

#include "base/pool.h"
#include "base/utf8.h"
#include "command/command.h"
#include "mail/body.h"

struct collection {
    struct map *passwords, *otps;
    size_t most;
};

static void add_candidate(struct map *map, struct slice secret, size_t most)
{
    if (secret.len && map->count < most)
        map_set(map, secret, SLICE(""));
}

/* What is left if the next line was joined to this one. */
static struct slice before_command(struct slice secret)
{
    for (struct slice rest = secret; slice_word(&rest).len;) {
        struct slice after = rest;
        if (command_find(slice_word(&after)))
            return slice_trim(slice_between(secret.s, rest.s));
    }
    return secret;
}

static void collect_from(const struct collection *collection, struct slice text)
{
    struct mended lines = mend_mail(text);
    struct slice secret;
    for (struct line line; mend_next(&lines, &line);) {
        enum secret_kind kind = secret_in_line(line.text, &secret);
        struct slice bare = kind ? before_command(secret) : SLICE("");
        bare = slice_trim_end(slice_from(bare, slice_span(bare, "*")), ".*");
        if (kind == SECRET_PASSWORD) {
            add_candidate(collection->passwords, secret, collection->most);
            add_candidate(collection->passwords, bare, collection->most);
        } else if (secret_is_live_otp(kind, bare)) {
            add_candidate(collection->otps, bare, collection->most);
        }
    }
}

void secret_collect(const struct message *message, struct map *passwords, struct map *otps,
                    size_t most)
{
    const struct collection collection = {passwords, otps, most};
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part;
         part = part->following, pool_release(mark)) {
        struct slice header = part->header;
        for (struct field field; header_next(&header, &field); pool_release(mark))
            if (slice_is(field.name, "Approved"))
                add_candidate(passwords, slice_of(header_decode(field.value)), most);
            else if (slice_is(field.name, "Subject"))
                collect_from(&collection, slice_of(header_decode(field.value)));
        struct slice text = part->child          ? SLICE("")
                            : part_is_text(part) ? body_leaf_text(part)
                                                 : part_bytes(part);
        if (utf8_is_valid(text)) /* text is often attached as application/octet-stream */
            collect_from(&collection, text);
    }
}
