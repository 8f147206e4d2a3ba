/* Undoing what is no row of a member. */

#include "actions/revert.h"

#include "actions/options.h"
#include "actions/ruleset.h"
#include "actions/setting.h"
#include "actions/wording.h"
#include "base/address.h"
#include "base/charset.h"
#include "base/directory.h"
#include "base/pool.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/alias.h"
#include "list/flags.h"
#include "list/parameter.h"
#include "list/pause.h"
#include "list/rule.h"
#include "list/rules.h"
#include "store/row.h"
#include "store/table.h"
#include "store/transaction.h"

#define CHANGED outcome_refused("undo-changed", "")
#define ALREADY (outcome_unchanged("already-so"))

/* The line that has the same match now; empty if none has. */
static struct slice line_like(struct list *list, const struct rule *wanted)
{
    struct slice text = rules_text(list), found = SLICE("");
    const char *key = rule_key(wanted);
    size_t mark = pool_mark();
    struct rule rule;
    for (struct slice line; !found.len && row_next(&text, &line); pool_release(mark))
        if (!rule_read(line, &rule) && !strcmp(rule_key(&rule), key))
            found = line;
    return found;
}

static struct outcome revert_rule(struct batch *batch, struct change change, const char **what)
{
    struct rule rule = {0};
    struct slice line = change.new.len ? change.new : change.old;
    *what = text_format("%s %s", change.new.len ? "norule" : "rule", utf8_one_line(line));
    if (rule_read(line, &rule))
        return CHANGED;
    struct slice now = line_like(batch->list, &rule);
    if (slice_equal(now, change.old))
        return ALREADY;
    if (!slice_equal(now, change.new) || (!now.len && rule.action == RULE_BAN &&
                                          table_get(batch->list->subscribers, rule.match).len))
        return CHANGED;
    struct outcome outcome =
        (now.len ? ruleset_remove : ruleset_add)(batch, rule.action, rule.match);
    return outcome_failed(outcome) ? outcome : OUTCOME_DONE;
}

/* A parameter that had no file had its default, and has no file again. */
static struct slice value_before(const char *name, struct slice file)
{
    const struct parameter *parameter = parameter_find(slice_of(name));
    if (!file.len && parameter)
        return slice_of(parameter->fallback);
    struct slice text = charset_decode_file(file);
    return slice_trim(slice_upto(text, slice_span_not(text, "\r\n")));
}

static struct outcome revert_setting(struct batch *batch, const char *path, struct slice file)
{
    const char *name = path_base(path);
    struct outcome outcome =
        setting_assign(batch->list, batch->actor, name, value_before(name, file));
    if (outcome_failed(outcome))
        return outcome;
    if (file.len)
        transaction_write(batch->list->txn, path, file);
    else
        transaction_remove(batch->list->txn, path);
    return OUTCOME_DONE;
}

struct outcome revert_file(struct batch *batch, struct change change, const char **what)
{
    if (change.kind == CHANGE_RULE)
        return revert_rule(batch, change, what);
    const char *path = text_string(change.key), *name = path_base(path);
    bool is_text = slice_starts(change.key, "text/");
    *what = is_text ? text_format("settext %s", name)
                    : text_format("setconfig %s = %s", name,
                                  utf8_one_line(value_before(name, change.old)));

    struct slice now;
    transaction_read(batch->list->txn, path, &now);
    if (slice_equal(now, change.old))
        return ALREADY;
    if (!slice_equal(now, change.new))
        return CHANGED;
    if (is_text)
        return wording_restore(batch->list, batch->actor, path, change.old);
    return revert_setting(batch, path, change.old);
}

static struct slice value_now(const struct list *list, struct change change)
{
    return row_second(
        table_get(change.kind == CHANGE_ALIAS ? list->aliases : list->pauses, change.key));
}

bool revert_member_of(const struct list *list, struct change change, struct subscriber *member)
{
    struct slice now = value_now(list, change), old = row_second(change.old);
    if (slice_equal(now, old))
        return false;
    if (change.kind == CHANGE_ALIAS)
        return subscriber_find(list->subscribers, old.len ? old : now, member);
    return subscriber_find(list->subscribers, change.key, member) && member->flags & FLAG_NOMAIL;
}

static struct outcome end_pause(struct batch *batch, const char *member)
{
    struct outcome outcome = member_apply(batch, SUBCHANGE, (struct options){.clear = FLAG_NOMAIL},
                                          (struct person){member, ""});
    return outcome_failed(outcome) ? outcome : outcome_done("undo-pause-over", "");
}

struct outcome revert_extra(struct batch *batch, struct change change, const char *member,
                            const char **what)
{
    struct slice now = value_now(batch->list, change), old = row_second(change.old);
    struct options options = {0};
    if (change.kind == CHANGE_PAUSE)
        options = (struct options){.set = FLAG_NOMAIL, .until = old.len ? text_string(old) : NULL};
    else if (old.len)
        options.alias = text_string(change.key);
    else
        options.noalias = text_string(change.key);
    *what = text_format("subchange %s%s", member, options_describe(SUBCHANGE, options));
    if (now.len && !slice_equal(now, row_second(change.new)))
        return CHANGED;
    if (options.until && pause_is_over(change.old))
        return end_pause(batch, member);
    if (options.alias) /* it may go from one member to another */
        alias_store(batch->list, change.key, SLICE(""));
    struct outcome outcome = member_apply(batch, SUBCHANGE, options, (struct person){member, ""});
    if (options.alias && outcome_failed(outcome))
        alias_store(batch->list, change.key, now);
    return outcome;
}
