/* Variable envelope return paths. */

#include "send/verp.h"

#include "base/address.h"
#include "base/limit.h"
#include "base/text.h"
#include "base/token.h"

size_t verp_room(struct slice sender)
{
    size_t used = address_local(sender).len + 1;
    return used < LIMIT_LOCAL_PART ? LIMIT_LOCAL_PART - used : 0;
}

const char *verp_hash(struct slice recipient)
{
    return token_keyed(SLICE(""), "verp", slice_of(address_canonical(recipient)));
}

const char *verp_sender(struct slice sender, struct slice recipient)
{
    struct slice local = address_local(sender), host = address_domain(sender);
    if (recipient.len > verp_room(sender))
        return text_format("%.*s%s@%.*s", SLICE_ARG(slice_trim_end(local, DIGITS)),
                           verp_hash(recipient), SLICE_ARG(host));
    return text_format("%.*s-%.*s=%.*s@%.*s", SLICE_ARG(local), SLICE_ARG(address_local(recipient)),
                       SLICE_ARG(address_domain(recipient)), SLICE_ARG(host));
}

const char *verp_recipient(struct slice encoded)
{
    const char *sign = slice_find_last(encoded, '=');
    if (!sign)
        return NULL;
    const char *address = text_format("%.*s@%.*s", SLICE_ARG(slice_between(encoded.s, sign)),
                                      SLICE_ARG(slice_between(sign + 1, slice_end(encoded))));
    return address_is_valid(slice_of(address)) ? address : NULL;
}
