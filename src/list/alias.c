/* Aliases. */

#include "list/alias.h"

#include "base/address.h"
#include "base/pool.h"
#include "base/text.h"
#include "store/row.h"
#include "store/table.h"

const char *alias_check(struct slice row)
{
    return address_is_valid(row_second(row)) ? NULL
                                             : "the second column is not a subscriber's address";
}

bool alias_owner(const struct list *list, struct slice alias, struct subscriber *owner)
{
    return subscriber_find(list->subscribers, row_second(table_get(list->aliases, alias)), owner);
}

bool alias_is_stranger(const struct list *list, struct slice address)
{
    struct subscriber owner;
    return !table_get(list->subscribers, address).len && !alias_owner(list, address, &owner);
}

const char **alias_all_of(const struct list *list, struct slice owner)
{
    stralloc found = {0};
    struct table_cursor cursor = table_start(list->aliases);
    for (struct slice row; table_next(&cursor, &row);)
        if (address_equal(row_second(row), owner)) {
            const char *alias = text_string(row_address(row));
            text_add_item(&found, alias);
        }
    return (const char **)text_keep_array(&found, sizeof(char *));
}

void alias_store(struct list *list, struct slice alias, struct slice owner)
{
    table_put(list->aliases, alias,
              owner.len ? slice_of(text_format("%.*s\t%.*s\n", SLICE_ARG(alias), SLICE_ARG(owner)))
                        : owner);
}

void alias_prune(struct list *list, const struct map *owners)
{
    stralloc gone = {0};
    struct table_cursor cursor = table_start(list->aliases);
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark))
        if (owners ? map_get(owners, slice_of(address_canonical(row_second(row))), NULL)
                   : !table_get(list->subscribers, row_second(row)).len)
            text_add_line(&gone, row_address(row));
    for (struct slice rest = text_keep(&gone), alias; slice_line(&rest, &alias);)
        alias_store(list, alias, SLICE(""));
}
