/* Changing the file "rules". */

#include "actions/ruleset.h"

#include "actions/options.h"
#include "base/address.h"
#include "base/pool.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/flags.h"
#include "list/rules.h"
#include "list/subscriber.h"
#include "store/row.h"
#include "store/transaction.h"

/* Each change reads all the rules, and each post tries all the patterns. */
enum { MOST_BYTES = 4 << 20, MOST_PATTERNS = 1000, BYTES_A_BATCH = 200 << 20 };

struct edit {
    stralloc kept;
    const char *removed; /* the last line that went, or NULL */
    size_t patterns;     /* among those kept */
};

static struct edit without(struct slice text, const struct rule *wanted, enum rule_action only)
{
    struct edit edit = {0};
    const char *key = rule_key(wanted);
    struct slice removed = {0};
    size_t mark = pool_mark();
    for (struct slice line; slice_line(&text, &line); pool_release(mark)) {
        struct rule rule;
        bool is_rule = !rule_read(line, &rule);
        if (is_rule && (!only || rule.action == only) && !strcmp(rule_key(&rule), key)) {
            removed = line;
            continue;
        }
        edit.patterns += is_rule && rule.kind >= RULE_AUTHOR_PATTERN;
        text_add_line(&edit.kept, line);
    }
    edit.removed = removed.len ? utf8_one_line(slice_trim(removed)) : NULL;
    return edit;
}

static struct outcome begin(struct batch *batch, struct slice match, struct rule *rule,
                            struct slice *text)
{
    struct outcome outcome = actor_may(batch->list, batch->actor, DEED_ADMINISTER, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const char *problem = rule_read_match(match, rule);
    if (problem)
        return outcome_error(problem, "");
    if (batch->rule_bytes > BYTES_A_BATCH)
        return outcome_error("too-much-asked", "");
    *text = rules_text(batch->list);
    batch->rule_bytes += text->len;
    if (slice_find(*text, SLICE(UTF8_BAD_STRING))) /* writing it back would spoil it */
        return outcome_error("rules-unreadable", "");
    return outcome;
}

static void store(struct list *list, struct slice text, const char *what, const char *old)
{
    transaction_write(list->txn, RULES_NAME, text);
    transaction_log(list->txn, what, text_or_empty(old));
    rules_forget(list);
}

static struct outcome expel(struct batch *batch, const char *address)
{
    struct subscriber member;
    if (!subscriber_find(batch->list->subscribers, slice_of(address), &member))
        return OUTCOME_DONE;
    if (member.flags & FLAG_ADMIN)
        return outcome_done("ban-admin-stays", "");
    member_apply(batch, UNSUBSCRIBE, (struct options){.quiet = true}, (struct person){address, ""});
    return outcome_done("ban-unsubscribed", "");
}

struct outcome ruleset_add(struct batch *batch, enum rule_action action, struct slice match)
{
    struct rule rule = {.action = action};
    struct slice text;
    struct outcome outcome = begin(batch, match, &rule, &text);
    if (!outcome_failed(outcome) && action == RULE_ALLOW)
        outcome = actor_may(batch->list, batch->actor, DEED_ALLOW, NULL);
    if (outcome_failed(outcome))
        return outcome;
    const char *problem = rule_check_pattern(&rule);
    if (problem)
        return outcome_error("bad-regex", problem);

    const char *line = text_format("%s %.*s", rule_action_name(action), SLICE_ARG(rule.match));
    struct edit edit = without(text, &rule, RULE_NONE);
    text_add_line(&edit.kept, slice_of(line));
    struct slice changed = text_keep(&edit.kept);
    if (changed.len > MOST_BYTES ||
        (rule.kind >= RULE_AUTHOR_PATTERN && edit.patterns >= MOST_PATTERNS))
        return outcome_error("too-many-rules", "");
    if (edit.removed && !strcmp(edit.removed, line))
        outcome = outcome_unchanged("already-so");
    else
        store(batch->list, changed, text_format("rule %s", line), edit.removed);

    struct outcome expelled = action == RULE_BAN && rule.kind == RULE_ADDRESS
                                  ? expel(batch, text_string(rule.match))
                                  : OUTCOME_DONE;
    if (expelled.phrase)
        return expelled;
    return edit.removed && outcome.status == STATUS_DONE ? outcome_done("was", edit.removed)
                                                         : outcome;
}

struct outcome ruleset_remove(struct batch *batch, enum rule_action action, struct slice match)
{
    struct rule rule = {0};
    struct slice text;
    struct outcome outcome = begin(batch, match, &rule, &text);
    if (outcome_failed(outcome))
        return outcome;
    struct edit edit = without(text, &rule, action);
    struct slice changed = text_keep(&edit.kept);
    if (!edit.removed)
        return outcome_error("no-such-rule", "");
    store(batch->list, changed, text_format("norule %.*s", SLICE_ARG(rule.match)), edit.removed);
    return outcome_done("was", edit.removed);
}

struct outcome ruleset_show(struct list *list, const struct actor *actor, struct slice *lines)
{
    struct outcome outcome = actor_may(list, actor, DEED_ADMINISTER, NULL);
    stralloc shown = {0};
    struct slice text = outcome_failed(outcome) ? SLICE("") : rules_text(list);
    for (struct slice line; row_next(&text, &line);)
        text_add_line(&shown, line);
    *lines = text_keep(&shown);
    return outcome;
}
