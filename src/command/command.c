/* The table of commands, and running those that change something. */

#include "command/command.h"

#include "base/pool.h"
#include "base/utf8.h"
#include "command/block.h"
#include "command/doubt.h"
#include "command/setting.h"
#include "list/config.h"
#include "notice/layout.h"
#include "notice/texts.h"

static void run_member(struct session *session, const struct item *item);

const struct command commands[] = {
    {.name = "subscribe", run_member, TAKES_ADDRESS, SUBSCRIBE},
    {.name = "unsubscribe", run_member, TAKES_ADDRESS, UNSUBSCRIBE},
    {.name = "subchange", run_member, TAKES_ADDRESS, SUBCHANGE},
    {.name = "getconfig", command_getconfig, TAKES_TEXT},
    {.name = "setconfig"},
    {.name = "who", command_who, TAKES_TEXT},
    {.name = "getlog", command_getlog, TAKES_TEXT},
    {.name = "help", command_help, TAKES_NOTHING},
    {.name = "dryrun"},
    {0},
};

const struct command *command_find(struct slice word)
{
    for (const struct command *command = commands; command->name; command++)
        if (slice_is(word, command->name))
            return command;
    return NULL;
}

static const char *shortened(struct slice text)
{
    struct slice start = utf8_fit(text, 400);
    return text_format("%s%s", utf8_one_line(start), start.len < text.len ? "..." : "");
}

const char *command_describe(const struct item *item)
{
    if (item->kind == ITEM_FAULT)
        return shortened(item->name);
    if (item->kind == ITEM_ASSIGNMENT)
        return text_format("setconfig %s = %s", shortened(item->name), shortened(item->arguments));
    return text_format("%s%s%s", item->command->name, item->arguments.len ? " " : "",
                       shortened(item->arguments));
}

void command_report(struct session *session, const char *what, struct outcome outcome)
{
    static const char *const words[] = {"ok", "ok", "refused", "error"};
    struct transaction *txn = session->actor.txn;
    layout_heading(&session->results, slice_of(text_format("%s: %s", words[outcome.status], what)));
    if (outcome.phrase)
        layout_detail(&session->results,
                      slice_of(phrase(txn->list, outcome.phrase, outcome.detail)));
    if (outcome.status == STATUS_REFUSED)
        transaction_log(txn, text_format("refused %s (%s)", what, outcome.phrase), "");
}

/* Options come before the address; after it they are understood too, as on the shell. */
static struct outcome parse_member(const struct item *item, struct options *options,
                                   struct person *person)
{
    enum operation operation = item->command->operation;
    for (struct slice text = item->arguments;;) {
        const char *space = slice_find_last(text, ' ');
        struct slice rest = text, option = slice_word(&rest);
        bool leads = slice_first(option) == '-' && !slice_find_char(option, '@');
        if (!leads && space) {
            option = slice_between(space + 1, slice_end(text));
            rest = slice_trim(slice_between(text.s, space));
        }
        if (!leads && (!slice_starts(option, "--") || slice_find_char(option, '@'))) {
            const char *problem = address_parse(text, person);
            if (!problem && slice_first(text) != '"')
                problem = doubt_name(slice_of(person->name));
            return (struct outcome){problem ? STATUS_ERROR : STATUS_DONE, problem, ""};
        }
        struct slice name = option;
        if (!slice_skip(&name, "--") || !member_option(operation, name, options))
            return (struct outcome){STATUS_ERROR, "no-such-option", shortened(option)};
        text = rest;
    }
}

bool command_would_change(const struct item *item)
{
    struct options options = {0};
    struct person person;
    if (item->kind == ITEM_ASSIGNMENT)
        return parameter_find(item->name);
    return item->kind == ITEM_COMMAND && item->command->run == run_member &&
           parse_member(item, &options, &person).status == STATUS_DONE;
}

static void run_member(struct session *session, const struct item *item)
{
    const struct command *command = item->command;
    struct options options = {0};
    struct person person;
    struct outcome outcome = parse_member(item, &options, &person);
    const char *what = command_describe(item);
    if (outcome.status == STATUS_DONE)
        outcome = member_apply(&session->actor, command->operation, options, person);
    if (outcome.status == STATUS_DONE)
        what = text_format("%s %s%s", command->name, person.address,
                           member_describe(command->operation, options));
    command_report(session, what, outcome);
}

/* "shown" is the value that the block had when the list sent it, if it did. */
static struct outcome assign(struct session *session, const struct item *item,
                             const struct slice *shown, bool forgotten)
{
    const struct list *list = session->actor.txn->list;
    struct slice value = item->arguments, stored = slice_of(config_get(list, item->name.s));
    bool exists = parameter_find(item->name), came_back = shown || item->quoted;
    bool untouched = came_back && mend_alike(value, shown ? *shown : stored);
    if (untouched)
        value = shown ? *shown : stored;
    if (exists && slice_equal(value, stored))
        return (struct outcome){STATUS_UNCHANGED, NULL, NULL};
    if (item->problem)
        return (struct outcome){STATUS_REFUSED, item->problem, ""};
    if (shown && !slice_equal(*shown, stored))
        return (struct outcome){STATUS_REFUSED, "changed-since", shortened(stored)};
    if (exists && forgotten)
        return (struct outcome){STATUS_REFUSED, "block-unknown", ""};
    return setting_assign(&session->actor, item->name.s, value);
}

/* Runs the assignments of one block that stand together, and returns how many they are. */
static size_t run_block(struct session *session, const struct item *first, const struct item *end)
{
    const char *tag = first->block->tag;
    struct list *list = session->actor.txn->list;
    struct slice record = SLICE(""), shown;
    if (tag || first->quoted)
        record = tag ? block_recall(list, tag) : block_recall_latest(list, session->admin);
    struct map values = {0};
    block_values(record, &values);
    const struct item *item = first;
    size_t unchanged = 0, mark = pool_mark();
    for (; item < end && item->block == first->block; item++, pool_release(mark)) {
        /* If the tag was cut out, the last block sent is a guess, good for unedited lines only. */
        bool was_shown =
            map_get(&values, item->name, &shown) && (tag || mend_alike(item->arguments, shown));
        struct outcome outcome =
            assign(session, item, was_shown ? &shown : NULL, tag && !record.len);
        if (outcome.status == STATUS_DONE)
            outcome = (struct outcome){STATUS_DONE, *outcome.detail ? "was" : "was-unset",
                                       shortened(slice_of(outcome.detail))};
        if (outcome.status == STATUS_UNCHANGED)
            unchanged++;
        else
            command_report(session, command_describe(item), outcome);
    }
    if (unchanged)
        command_report(
            session, "setconfig",
            (struct outcome){STATUS_UNCHANGED, "values-unchanged", text_format("%zu", unchanged)});
    map_free(&values);
    return (size_t)(item - first);
}

static void add_remark(struct session *session, const char *key, const char *detail)
{
    text_add_string(&session->results, session->results.len ? "\n" : "");
    layout_comment(&session->results, slice_of(phrase(session->actor.txn->list, key, detail)));
}

static void sum_up_strays(struct session *session, const struct script *script)
{
    stralloc detail = {0};
    text_add_format(&detail, "%zu", script->strays);
    for (size_t i = 0; i < STRAYS_SHOWN && script->stray_words[i].len; i++)
        text_add_format(&detail, "%s%.*s ...", i ? ", " : " (", SLICE_ARG(script->stray_words[i]));
    text_add_string(&detail, script->stray_words[0].len ? ")" : "");
    add_remark(session, "strays", text_keep(&detail).s);
}

static void run_items(struct session *session, const struct item *item, const struct item *end)
{
    for (size_t mark = pool_mark(); item < end; pool_release(mark)) {
        if (item->kind == ITEM_ASSIGNMENT) {
            item += run_block(session, item, end);
            continue;
        }
        if (item->kind == ITEM_FAULT)
            command_report(session, command_describe(item),
                           (struct outcome){STATUS_ERROR, item->problem, item->detail});
        else
            item->command->run(session, item);
        item++;
    }
}

struct slice command_run_script(struct transaction *txn, const char *admin,
                                const struct script *script)
{
    struct session session = {.actor = {.txn = txn, .by_mail = true}, .admin = admin};
    if (script->dryrun)
        command_report(&session, "dryrun", (struct outcome){STATUS_DONE, "dryrun", ""});
    if (script->too_long)
        command_report(&session, "...", (struct outcome){STATUS_REFUSED, "too-many-commands", ""});
    else
        run_items(&session, script->items, script->items + script->count);
    if (!script->count)
        add_remark(&session, "no-commands", "");
    if (script->strays)
        sum_up_strays(&session, script);
    if (script->dryrun)
        transaction_reset(txn);
    block_keep(txn, &session.blocks);
    map_free(&session.blocks);
    return text_keep(&session.results);
}
