/* Reading a rule. */

#include "list/rule.h"

#include "base/address.h"
#include "base/regex.h"
#include "base/text.h"
#include "base/utf8.h"

static const char *const action_names[] = {"", "allow", "hold", "reject", "discard", "ban"};

enum rule_action rule_action_named(struct slice word)
{
    for (enum rule_action action = RULE_ALLOW; action <= RULE_BAN; action++)
        if (slice_is_nocase(word, action_names[action]))
            return action;
    return RULE_NONE;
}

const char *rule_action_name(enum rule_action action)
{
    return action_names[action];
}

/* Takes "Field:" off the front, if a slash follows. */
static struct slice take_field(struct slice *text)
{
    struct slice field = slice_upto(*text, slice_span(*text, LETTERS DIGITS "-_"));
    struct slice rest = slice_from(*text, field.len);
    if (!field.len || !slice_skip(&rest, ":") || slice_first(slice_trim(rest)) != '/' ||
        slice_starts(rest, "//"))
        return SLICE("");
    *text = slice_trim(rest);
    return field;
}

/* For an address or a domain; "" if it is neither. */
static const char *key_of_place(const struct rule *rule)
{
    if (rule->kind == RULE_ADDRESS)
        return address_canonical(rule->match);
    const char *domain = address_canonical_domain(slice_from(rule->match, 1));
    return *domain ? text_format("@%s", domain) : "";
}

const char *rule_read_match(struct slice match, struct rule *rule)
{
    match = slice_trim(match);
    rule->match = match;
    rule->field = take_field(&match);
    if (slice_first(match) == '/' && match.len > 2 && slice_last(match) == '/') {
        rule->kind = rule->field.len ? RULE_FIELD_PATTERN : RULE_AUTHOR_PATTERN;
        rule->pattern = slice_between(match.s + 1, slice_end(match) - 1);
        return utf8_is_plain(rule->match) ? NULL : "unreadable";
    }
    rule->kind = slice_first(match) == '@' ? RULE_DOMAIN : RULE_ADDRESS;
    bool is_wildcard = slice_starts(match, "*@"); /* valid, but never what was meant */
    return *key_of_place(rule) && !is_wildcard ? NULL : "rule-match";
}

const char *rule_read(struct slice line, struct rule *rule)
{
    *rule = (struct rule){.action = rule_action_named(slice_word(&line))};
    return rule->action ? rule_read_match(line, rule) : "rule-action";
}

const char *rule_check_pattern(const struct rule *rule)
{
    return rule->kind >= RULE_AUTHOR_PATTERN ? regex_problem(rule->pattern) : NULL;
}

const char *rule_key(const struct rule *rule)
{
    if (rule->kind >= RULE_AUTHOR_PATTERN)
        return text_format("%s /%.*s/", text_lower(rule->field), SLICE_ARG(rule->pattern));
    return key_of_place(rule);
}

bool rule_looks_like_match(struct slice text)
{
    take_field(&text);
    if (slice_first(text) == '/')
        return true;
    text = slice_trim_end(text, ".!?,");
    return !slice_find_char(text, ' ') && slice_span_not(text, "@.") < text.len;
}
