/* Translating filters. */

#include "import/filters.h"

#include <stdarg.h>

#include "actions/outcome.h"
#include "actions/ruleset.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/subscriber.h"
#include "store/cursor.h"

static struct outcome add_rule(struct import *import, enum rule_action action, struct slice match)
{
    /* An import may have far more rules than a message, and a sysadmin can wait. */
    import->batch.rule_bytes = 0;
    struct outcome outcome = ruleset_add(&import->batch, action, match);
    if (outcome.status == STATUS_DONE)
        text_add_format(&import->news, "rule %s %s\n", rule_action_name(action),
                        utf8_one_line(match));
    if (outcome.phrase && !strcmp(outcome.phrase, "ban-unsubscribed")) {
        import_left(import, "the member %.*s, who is banned too", SLICE_ARG(match));
        import->added -=
            !table_get_stored(import->list->subscribers, slice_of(address_canonical(match))).len;
    }
    return outcome;
}

void filters_brake(struct import *import, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    import_left(import, "%s; so everything is held", text_format_list(format, args));
    va_end(args);
    import->needs_brake = true;
}

/* A ban on a domain or a pattern unsubscribes nobody. */
static void name_the_banned(struct import *import)
{
    struct table_cursor cursor = table_start(import->list->subscribers);
    struct subscriber one;
    for (size_t mark = pool_mark(); subscriber_next(&cursor, &one); pool_release(mark))
        if (rules_for_address(import->list, text_string(one.address)).action == RULE_BAN)
            text_add_format(&import->news, "subscribed but banned, and cannot post: %.*s\n",
                            SLICE_ARG(one.address));
}

void filters_finish(struct import *import)
{
    if (import->rules.count)
        name_the_banned(import);
    if (!import->needs_brake)
        return;
    add_rule(import, RULE_HOLD, SLICE("/^/"));
    text_add_format(
        &import->news,
        "All posts and newcomers are held. When you have looked, run: ll-rule --remove %s '/^/'\n",
        text_shell_word(import->list->dir));
}

/* A second rule for one match would replace the first, which may be stricter. */
static bool is_outranked(struct import *import, enum rule_action action, struct slice match)
{
    struct rule rule = {0};
    struct slice earlier;
    if (rule_read_match(match, &rule))
        return false;
    struct slice key = slice_of(rule_key(&rule));
    if (map_get(&import->rules, key, &earlier) && *earlier.s >= (char)action)
        return true;
    map_set(&import->rules, key, (struct slice){&(char){(char)action}, 1});
    return false;
}

void filters_add(struct import *import, enum rule_action action, struct slice match)
{
    size_t mark = pool_mark();
    if (!is_outranked(import, action, match) && outcome_failed(add_rule(import, action, match)))
        (action == RULE_ALLOW ? import_left : filters_brake)(
            import, "the rule %s %.*s", rule_action_name(action), SLICE_ARG(match));
    pool_release(mark);
}

struct slice filters_pattern(struct slice regex)
{
    return slice_of(text_format("/%s/", text_replace(regex, SLICE("{,"), SLICE("{0,")).s));
}

/* Up to a | that is outside all brackets. */
static struct slice take_branch(struct slice *regex)
{
    size_t i = 0;
    for (int depth = 0, in_class = 0; i < regex->len && (depth || in_class || regex->s[i] != '|');
         i++) {
        char c = regex->s[i];
        if (c == '\\')
            i++;
        else if (c == '[' || c == ']')
            in_class = c == '[';
        else if (!in_class)
            depth += (c == '(') - (c == ')');
    }
    struct slice branch = slice_upto(*regex, i);
    *regex = slice_from(*regex, i + 1);
    return branch;
}

/* A name with no ^ before it may be the end of other names. */
static bool is_whole_name(struct slice field)
{
    return slice_starts_nocase(field, "X-") || slice_starts_nocase(field, "Content-") ||
           slice_among_nocase(field, "Subject From To Cc Sender Reply-To Received Message-ID "
                                     "Return-Path Precedence Organization User-Agent");
}

/* Returns false if what is left could still match a blank, which our fields do not start with. */
static bool skip_blanks(struct slice *regex)
{
    bool has_skipped = false;
    while (slice_skip(regex, " ") || slice_skip(regex, "\\ ") || slice_skip(regex, "\\s") ||
           slice_skip(regex, "[[:space:]]") || slice_skip(regex, "[ \\t]")) {
        *regex = slice_from(*regex, slice_span(*regex, "*+?"));
        has_skipped = true;
    }
    if (slice_first(*regex) == '{')
        return false;
    return has_skipped || slice_starts(*regex, ".*") || slice_starts(*regex, ".+") ||
           !(char_in(slice_first(*regex), ".[(") || slice_starts(*regex, "\\W") ||
             slice_starts(*regex, "\\D"));
}

/* "Field: /regex/", where our regex starts after the colon's blanks; empty if there is none. */
static struct slice for_one_field(struct slice regex)
{
    slice_skip(&regex, "(?i)");
    bool is_anchored = slice_skip(&regex, "^");
    regex = text_replace(regex, SLICE("\\-"), SLICE("-"));
    struct slice field = slice_upto(regex, slice_span(regex, LETTERS DIGITS "-"));
    regex = slice_from(regex, field.len);
    if (!field.len || !(is_anchored || is_whole_name(field)) ||
        !(slice_skip(&regex, ":") || slice_skip(&regex, "\\:")))
        return SLICE("");
    if (char_in(slice_first(regex), "?*+") || !skip_blanks(&regex) ||
        slice_find(regex, SLICE("\\n")))
        return SLICE("");
    if (slice_starts(regex, ".+") || slice_starts(regex, ".*"))
        regex = slice_from(regex, 2 + slice_starts(slice_from(regex, 2), "?"));
    else
        regex = slice_of(text_format("^%.*s", SLICE_ARG(regex)));
    return slice_of(text_format("%.*s: %s", SLICE_ARG(field),
                                filters_pattern(regex.len ? regex : SLICE("^")).s));
}

void filters_add_for_header(struct import *import, enum rule_action action, struct slice regex)
{
    for (struct slice rest = regex; rest.len;) {
        struct slice branch = take_branch(&rest), match = for_one_field(branch);
        if (match.len)
            filters_add(import, action, match);
        else
            filters_brake(import, "the header filter %.*s", SLICE_ARG(branch));
    }
}
