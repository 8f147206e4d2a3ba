/* A list's own addresses. */

#include "list/list.h"

#include "base/address.h"
#include "list/config.h"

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
    if (!slice_same(slice_upto(address, list->local.len), list->local))
        return NULL;
    struct slice local = address_local(address), rest = slice_from(local, list->local.len);
    return !rest.len || (rest.len > 1 && char_in(*rest.s, "-+")) ? text_string(slice_from(rest, 1))
                                                                 : NULL;
}

bool list_owns(const struct list *list, struct slice address)
{
    const char *extension = list_extension(list, address);
    if (!extension ||
        !address_equal(address, slice_of(text_format(
                                    "%.*s@%.*s", SLICE_ARG(address_local(address)),
                                    SLICE_ARG(address_domain(slice_of(list_address(list, ""))))))))
        return false;
    /* list-announce@ may well be another list, and a subscriber of this one. */
    struct slice rest = slice_of(extension), first = slice_cut(&rest, '-');
    return !first.len || slice_is_one_of(first, "confirm moderate return") ||
           slice_is_one_of(slice_of(extension), "admin subscribe unsubscribe help owner");
}
