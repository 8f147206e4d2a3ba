/* Running a message's worth of commands. */

#include "command/run.h"

#include "actions/member.h"
#include "actions/outcome.h"
#include "base/map.h"
#include "base/net.h"
#include "base/pool.h"
#include "base/text.h"
#include "command/assignment.h"
#include "command/block.h"
#include "command/change.h"
#include "command/session.h"
#include "list/config.h"
#include "list/rules.h"
#include "notice/layout.h"
#include "notice/texts.h"
#include "store/transaction.h"

static void add_remark(struct session *session, const char *key, const char *detail)
{
    text_add_string(&session->results, session->results.len ? "\n" : "");
    layout_comment(&session->results, slice_of(phrase(session->list, key, detail)));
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
            item += assignment_run(session, item, end);
            continue;
        }
        if (item->kind == ITEM_FAULT)
            session_report(session, session_describe(item),
                           outcome_error(item->problem, item->detail));
        else
            item->command->run(session, item);
        item++;
    }
}

struct stock run_prepare(struct list *list, const struct script *script)
{
    enum { MOST_SECONDS = 5 * 60 }; /* the MTA is waiting */
    struct stock stock = {.is_rehearsal = script->dryrun};
    if (script->dryrun || script->too_long || config_is(list, "auth.mechanism", "none"))
        return stock;
    int64_t deadline = net_deadline(MOST_SECONDS);
    size_t mark = pool_mark();
    for (size_t i = 0; i < script->count && net_now() < deadline; i++, pool_release(mark)) {
        const char *address = change_welcomes(&script->items[i]);
        if (address)
            enrol_prepare(list, &stock, address);
    }
    return stock;
}

struct results run_script(struct list *list, const struct actor *actor, const struct script *script,
                          struct stock stock)
{
    struct session session = {list, actor, .batch = {list, actor, .stock = stock}};
    if (script->dryrun)
        session_report(&session, "dryrun", outcome_done("dryrun", ""));
    if (script->too_long)
        session_report(&session, "...", outcome_refused("too-many-commands", ""));
    else
        run_items(&session, script->items, script->items + script->count);
    if (!script->count)
        add_remark(&session, "no-commands", "");
    if (script->strays)
        sum_up_strays(&session, script);
    member_finish(&session.batch);
    if (script->dryrun) {
        transaction_reset(list->txn);
        rules_forget(list);
    }
    block_keep(list, &session.blocks);
    map_free(&session.blocks);
    return (struct results){text_keep(&session.results), session.has_approved};
}
