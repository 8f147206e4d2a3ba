/* Whether a signed request was meant for this list. */

#include "command/intent.h"

#include "base/map.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/block.h"
#include "list/addresses.h"
#include "list/config.h"

static bool is_at(const struct list *list, struct slice address, const char *extension)
{
    return extension && list_owns(list, address) &&
           slice_is_nocase(slice_of(list_extension(list, address)), extension);
}

static bool is_this_address(const struct list *list, const struct signing *signing,
                            struct slice address)
{
    if (!signing->extension)
        return list_owns(list, address);
    return is_at(list, address, signing->extension) || is_at(list, address, signing->also);
}

/* After "for", an address with a token may do without it. */
static bool names_us(const struct list *list, const struct signing *signing, struct slice address)
{
    struct slice extension = slice_of(text_or_empty(signing->extension));
    return is_at(list, address, "") ||
           is_at(list, address, text_string(slice_cut(&extension, '-'))) ||
           is_this_address(list, signing, address);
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

struct outcome intent_check(const struct list *list, struct signing signing,
                            const struct script *script)
{
    bool addressed = false;
    for (struct slice rest = slice_of(signing.to); rest.len;)
        addressed |= is_this_address(list, &signing, slice_word(&rest));
    if (*signing.to && !addressed)
        return outcome_refused("signed-to-other",
                               list_address(list, text_or_empty(signing.extension)));
    if (script->named.len && !names_us(list, &signing, script->named))
        return outcome_refused("signed-for-other", "");
    if (addressed || script->named.len)
        return OUTCOME_DONE;
    if (config_is(list, "auth.requirefor", "yes"))
        return outcome_refused("signed-needs-for", "");
    if (!signing.is_prose && !quotes_only_own_blocks(list, signing.signer, script))
        return outcome_refused("signed-but-quoted", "");
    return OUTCOME_DONE;
}
