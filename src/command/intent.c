/* Whether a signed request was meant for this list. */

#include "command/intent.h"

#include "base/map.h"
#include "base/slice.h"
#include "command/block.h"
#include "list/addresses.h"
#include "list/config.h"

static bool is_ours(const struct list *list, struct slice address, const char *extension)
{
    return list_owns(list, address) &&
           slice_is_nocase(slice_of(list_extension(list, address)), extension);
}

/* Whether each quoted command is a line of a block that this list sent, in just that block. */
static bool quotes_only_own_blocks(const struct list *list, const char *admin,
                                   const struct script *script)
{
    struct map tags = {0}, names = {0};
    const struct block *block = NULL;
    bool own = true;
    for (const struct item *item = script->items; own && item < script->items + script->count;
         item++) {
        if (!item->quoted || item->kind == ITEM_FAULT)
            continue;
        if (item->block != block && (block = item->block) && block->tag) {
            struct slice record = block_recall(list, block->tag);
            own = block_was_sent_to(record, admin) && !map_get(&tags, slice_of(block->tag), NULL);
            map_set(&tags, slice_of(block->tag), SLICE(""));
            map_free(&names);
            block_values(record, &names);
        }
        own = own && block && block->tag && block->closed && map_get(&names, item->name, NULL);
    }
    map_free(&tags);
    map_free(&names);
    return own;
}

const char *intent_objection(const struct list *list, const char *admin, const char *to,
                             const struct script *script)
{
    bool addressed = false;
    for (struct slice rest = slice_of(to); rest.len;)
        addressed |= is_ours(list, slice_word(&rest), "admin");
    if (*to && !addressed)
        return "signed-to-other";
    if (script->named.len && !is_ours(list, script->named, "") &&
        !is_ours(list, script->named, "admin"))
        return "signed-for-other";
    if (addressed || script->named.len)
        return NULL;
    if (config_is(list, "auth.requirefor", "yes"))
        return "signed-needs-for";
    return quotes_only_own_blocks(list, admin, script) ? NULL : "signed-but-quoted";
}
