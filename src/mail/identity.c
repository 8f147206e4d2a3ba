/* The identity of a post. */

#include "mail/identity.h"

#include "base/address.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/token.h"
#include "mail/compose.h"
#include "mail/header.h"

/* A mail server may change the transfer encoding and the ends of lines. */
static struct slice content_of(const struct part *part)
{
    struct slice bytes = part_bytes(part);
    return part_is_text(part) ? slice_trim_end(compose_line_ends(bytes, "\n"), "\n") : bytes;
}

const char *identity_of(const struct message *message, struct slice key)
{
    struct slice id = header_get(message->header, "Message-ID");
    if (!slice_trim_end(id, "<>").len && !(id = header_get(message->header, "Date")).len)
        return NULL;
    struct person author;
    stralloc all = {0};
    text_add_netstring(&all, text_replace(id, SLICE("\r"), SLICE("")));
    text_add_netstring(&all, message_author(message, &author)
                                 ? slice_of(address_canonical(slice_of(author.address)))
                                 : text_squeeze(header_get(message->header, "From")));
    text_add_netstring(&all, text_squeeze(slice_of(message_field(message, "Subject"))));
    size_t mark = pool_mark();
    for (const struct part *part = message->root; part; part = part->following, pool_release(mark))
        if (!part->child)
            text_add_string(&all, token_digest(key, part->type, content_of(part)));
    return token_digest(key, "post", text_keep(&all));
}
