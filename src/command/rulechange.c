/* Changing rules by mail. */

#include "command/rulechange.h"

#include "actions/ruleset.h"
#include "base/address.h"
#include "list/rule.h"

bool rulechange_fits(struct slice arguments)
{
    return rule_action_named(slice_word(&arguments)) && rule_looks_like_match(arguments);
}

bool rulechange_is_attempt(struct slice word, struct slice arguments)
{
    if (slice_is(word, "rule"))
        return rule_action_named(slice_word(&arguments));
    return (slice_is(word, "ban") || slice_is(word, "unban")) && slice_find_char(arguments, '@');
}

/* People copy the whole line from a listing, with its action. */
static struct slice without_action(struct slice arguments)
{
    struct slice rest = arguments;
    return rule_action_named(slice_word(&rest)) ? rest : arguments;
}

bool rulechange_fits_removal(struct slice arguments)
{
    return rule_looks_like_match(without_action(arguments));
}

/* An address may have brackets around it, or end a sentence. */
static struct slice bare(struct slice match)
{
    if (slice_find_char(match, '/') && !address_is_valid(match))
        return match;
    return slice_trim_end(slice_from(match, slice_span(match, "<")), ">.,!");
}

void rulechange_add(struct session *session, const struct item *item)
{
    struct slice match = item->arguments;
    enum rule_action action = rule_action_named(slice_word(&match));
    session_report(session, session_describe(item),
                   ruleset_add(&session->batch, action, bare(match)));
}

void rulechange_remove(struct session *session, const struct item *item)
{
    struct slice match = bare(without_action(item->arguments));
    session_report(session, session_describe(item),
                   ruleset_remove(&session->batch, RULE_NONE, match));
}

void rulechange_ban(struct session *session, const struct item *item)
{
    session_report(session, session_describe(item),
                   ruleset_add(&session->batch, RULE_BAN, bare(item->arguments)));
}

void rulechange_unban(struct session *session, const struct item *item)
{
    session_report(session, session_describe(item),
                   ruleset_remove(&session->batch, RULE_BAN, bare(item->arguments)));
}
