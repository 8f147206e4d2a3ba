/* Whether a signed request was meant for this list. */

#include "steps/intent.h"

#include "base/pool.h"
#include "command/block.h"
#include "list/config.h"

static bool is_ours(const struct list *list, struct slice address, const char *extension)
{
    return list_owns(list, address) && slice_is(slice_of(list_extension(list, address)), extension);
}

static bool is_vouched_for(const struct list *list, const char *admin, const struct block *block)
{
    size_t mark = pool_mark();
    bool vouched = block && block->closed && block->tag &&
                   block_was_sent_to(block_recall(list, block->tag), admin);
    pool_release(mark);
    return vouched;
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
    const struct block *vouched = NULL;
    for (const struct item *item = script->items; item < script->items + script->count; item++) {
        if (!item->quoted || item->kind == ITEM_FAULT || (vouched && item->block == vouched))
            continue;
        if (!is_vouched_for(list, admin, item->block))
            return "signed-but-quoted";
        vouched = item->block;
    }
    return NULL;
}
