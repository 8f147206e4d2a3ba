/* A list's own addresses. */

#include "list/addresses.h"

#include "base/address.h"
#include "base/text.h"
#include "list/config.h"
#include "list/workflow.h"

const char *list_address(const struct list *list, const char *extension)
{
    struct slice own = address_ascii(slice_of(config_get(list, "list.address")));
    return text_format("%.*s%s%s@%.*s", SLICE_ARG(address_local(own)),
                       *extension ? config_get(list, "list.delimiter") : "", extension,
                       SLICE_ARG(address_domain(own)));
}

const char *list_id(const struct list *list)
{
    return text_replace(slice_of(list_address(list, "")), SLICE("@"), SLICE(".")).s;
}

const char *list_extension(const struct list *list, struct slice address)
{
    struct slice name = address_local(slice_of(config_get(list, "list.address")));
    struct slice rest = address_local(address);
    if (!slice_equal_nocase(slice_upto(rest, name.len), name))
        return NULL;
    rest = slice_from(rest, name.len);
    if (!rest.len)
        return "";
    return rest.len > 1 && char_in(*rest.s, "-+") ? text_string(slice_from(rest, 1)) : NULL;
}

static bool is_in_our_domain(const struct list *list, struct slice address)
{
    struct slice domain = address_domain(slice_of(list_address(list, "")));
    const char *ours =
        text_format("%.*s@%.*s", SLICE_ARG(address_local(address)), SLICE_ARG(domain));
    return address_equal(address, slice_of(ours));
}

bool list_owns(const struct list *list, struct slice address)
{
    /* list-announce@ may well be another list, and a subscriber of this one. */
    const char *extension = list_extension(list, address);
    return extension && is_in_our_domain(list, address) && workflow_claims(list, extension);
}

const char *list_url(const struct list *list, const char *page)
{
    struct slice url = slice_trim_end(slice_of(config_get(list, "web.url")), "/");
    return url.len ? text_format("%.*s/%s", SLICE_ARG(url), page) : "";
}

const char *list_mailto(const struct list *list, const char *extension)
{
    stralloc link = {0};
    text_add_string(&link, "mailto:");
    for (const char *c = list_address(list, extension); *c; c++)
        text_add_format(&link, char_in(*c, "%?&#/=`{|}^") ? "%%%02X" : "%c", *c);
    return text_keep(&link).s;
}
