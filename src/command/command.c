/* The table of commands. */

#include "command/command.h"

#include "actions/moderation.h"
#include "command/change.h"
#include "command/deciding.h"
#include "command/listing.h"
#include "command/rulechange.h"
#include "command/upkeep.h"
#include "list/rule.h"

/* clang-format off */
const struct command commands[] = {
    {.name = "subscribe", change_run, TAKES_ADDRESS, SUBSCRIBE},
    {.name = "unsubscribe", change_run, TAKES_ADDRESS, UNSUBSCRIBE},
    {.name = "subchange", change_run, TAKES_ADDRESS, SUBCHANGE},
    {.name = "getconfig", listing_getconfig, TAKES_TEXT},
    {.name = "setconfig"},
    {.name = "who", listing_who, TAKES_TEXT},
    {.name = "getlog", listing_getlog, TAKES_TEXT},
    {.name = "help", listing_help, TAKES_NOTHING, .for_moderators = true},
    {.name = "dryrun"},

    {.name = "rules", listing_rules, TAKES_NOTHING, .is_common_word = true},
    {.name = "rule", rulechange_add, TAKES_WHAT_FITS, .fits = rulechange_fits, .is_common_word = true},
    {.name = "norule", rulechange_remove, TAKES_WHAT_FITS, .fits = rulechange_fits_removal, .is_common_word = true},
    {.name = "ban", rulechange_ban, TAKES_WHAT_FITS, .fits = rule_looks_like_match, .is_common_word = true},
    {.name = "unban", rulechange_unban, TAKES_WHAT_FITS, .fits = rule_looks_like_match, .is_common_word = true},

    {.name = "status", listing_status, TAKES_NOTHING, .is_common_word = true},
    {.name = "gettext", listing_gettext, TAKES_WHAT_FITS, .fits = upkeep_fits_text, .is_common_word = true},
    {.name = "settext", upkeep_settext, TAKES_WHAT_FITS, .fits = upkeep_fits_text, .is_common_word = true},
    {.name = "undo", upkeep_undo, TAKES_WHAT_FITS, .fits = upkeep_fits_id, .is_common_word = true},
    {.name = "credential", upkeep_credential, TAKES_WHAT_FITS, .fits = upkeep_fits_credential,
     .is_common_word = true},
    {.name = "forget", upkeep_forget, TAKES_WHAT_FITS, .fits = upkeep_fits_address, .is_common_word = true},
    {.name = "remove", upkeep_remove, TAKES_WHAT_FITS, .fits = upkeep_fits_number, .is_common_word = true},

    {.name = "held", listing_held, TAKES_NOTHING, .is_common_word = true, .for_moderators = true},
    {.name = "approve", deciding_run, TAKES_WHAT_FITS, .fits = deciding_fits_ids,
     .is_common_word = true, .for_moderators = true},
    {.name = "reject", deciding_run, TAKES_WHAT_FITS, .fits = deciding_fits_reason,
     .is_common_word = true, .for_moderators = true},
    {.name = "discard", deciding_run, TAKES_WHAT_FITS, .fits = deciding_fits_discard,
     .is_common_word = true, .for_moderators = true},
    {0},
};
/* clang-format on */

const struct command *command_find(struct slice word)
{
    if (decision_named(word))
        word = slice_of(decision_name(decision_named(word)));
    for (const struct command *command = commands; command->name; command++)
        if (slice_is_nocase(word, command->name))
            return command;
    return NULL;
}

const struct command *command_in_line(struct slice line)
{
    struct slice word = slice_word(&line);
    const struct command *command = command_find(word);
    if (!command && !line.len) {
        command = command_find(slice_trim_end(word, ".!?"));
        return command && command->run && command->takes == TAKES_NOTHING ? command : NULL;
    }
    if (!command || !command->is_common_word)
        return command;
    bool fits = command->fits ? command->fits(line) : !line.len;
    return fits ? command : NULL;
}
