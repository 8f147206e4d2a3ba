/* Checking the tables, their indexes, and that someone can administer the list. */

#include "tools/check-tables.h"

#include "actions/actor.h"
#include "auth/plugin.h"
#include "base/map.h"
#include "base/output.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "base/utf8.h"
#include "list/config.h"
#include "list/credential.h"
#include "list/flags.h"
#include "list/list.h"
#include "list/method.h"
#include "list/subscriber.h"
#include "store/index.h"
#include "store/row.h"
#include "store/table.h"
#include "store/transaction.h"

static bool index_is_complete(struct table *table)
{
    struct table_cursor cursor = table_start(table);
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark))
        if (!table_get(table, row_address(row)).len)
            return false;
    return true;
}

static void check_table(struct findings *findings, struct table *table)
{
    const char *path = list_file(findings->list, table_name(table));
    table_open(table);
    if (!table->is_absent && !index_is_complete(table) &&
        findings_repair(findings, text_format("%s.cdb: damaged", path)))
        table_rebuild(table);
    struct remark remark;
    size_t mark = pool_mark();
    for (struct slice remarks = table->index.remarks; index_next_remark(&remarks, &remark);
         pool_release(mark))
        findings_report(findings,
                        text_format("%s:%zu: %.*s", path, remark.line, SLICE_ARG(remark.problem)),
                        "correct or delete the line");
}

/* Whoever has a credential was surely meant to be an administrator. */
static void check_doubts(struct findings *findings)
{
    struct list *list = findings->list;
    struct table_cursor cursor = table_start(list->subscribers);
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark)) {
        const char *doubt = subscriber_doubt(row);
        if (!doubt)
            continue;
        struct subscriber one;
        subscriber_read(row, &one);
        const char *finding = list_path(list, "subscribers: \"%s\": %s", utf8_one_line(row), doubt);
        const char *cure =
            "write the line as ADDRESS, FLAGS or -, and NAME, with a tab between each two";
        if (one.flags & FLAG_ADMIN && !table_get(list->credentials, one.address).len)
            findings_report(findings, finding, cure);
        else
            output_print("note: %s\n    fix: %s\n", finding, cure);
    }
}

/* DES reads only eight characters, and all of those can be tried. Every later kind starts with $.
 */
static void check_hash(struct findings *findings, const struct credential *credential)
{
    bool is_des = credential->data.len >= 13 && slice_all(credential->data, LETTERS DIGITS "./_");
    if (is_des && slice_is_nocase(credential->method, "password"))
        findings_report(findings,
                        list_path(findings->list,
                                  "credentials: %.*s, password: a DES hash, which is easily broken",
                                  SLICE_ARG(credential->address)),
                        "set it anew with ll-credential");
}

static bool is_sound(struct findings *findings, struct slice address, const char *method)
{
    const char *problem =
        method_plugin(method) ? NULL : text_format("there is no plugin ll-auth-%s", method);
    if (!problem && method_standard_level(method) > LEVEL_COOKIE)
        problem =
            record_get(plugin_audit(findings->list, method, address.s,
                                    credential_data(findings->list->credentials, address, method)),
                       "problem");
    if (problem)
        findings_report(
            findings,
            list_path(findings->list, "credentials: %s, %s: %s", address.s, method, problem),
            "set it anew or remove it with ll-credential");
    return !problem;
}

/*
 * Returns the highest level that an administrator can reach. Asking a plugin takes a process, so
 * of other subscribers' credentials only keys are tried.
 */
static int check_credentials(struct findings *findings)
{
    struct list *list = findings->list;
    struct table_cursor cursor = table_start(list->credentials);
    struct credential credential;
    struct subscriber holder;
    struct map orphans = {0};
    int best = 0;
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark)) {
        credential_read(row, &credential);
        check_hash(findings, &credential);
        const char *method = text_lower(credential.method);
        if (!subscriber_find(list->subscribers, credential.address, &holder))
            map_set(&orphans, credential.address, SLICE(""));
        else if ((holder.flags & FLAG_ADMIN || !strcmp(method, "gpg") || !method_exists(method)) &&
                 is_sound(findings, holder.address, method) && holder.flags & FLAG_ADMIN &&
                 plugin_level(method) > best)
            best = plugin_level(method);
    }
    for (size_t i = 0; i < orphans.count; i++)
        if (findings_repair(
                findings,
                list_path(
                    findings->list,
                    "credentials: %s is not subscribed, and would get them back with a new line",
                    map_key(&orphans, i).s))) {
            table_put(list->credentials, map_key(&orphans, i), SLICE(""));
            list_log(list, "credential --remove %s", map_key(&orphans, i).s);
        }
    map_free(&orphans);
    return best;
}

static void check_reachable(struct findings *findings, const struct subscriber *admins)
{
    if (subscriber_all_bounce(admins))
        findings_report(
            findings, "the mail of every administrator bounces",
            text_format("when it works again, ll-subchange --mail %s %s; or appoint another",
                        text_shell_word(findings->list->dir), text_shell_word(admins->address.s)));
}

void check_tables(struct findings *findings)
{
    struct list *list = findings->list;
    actor_begin_on_shell(list);
    const char *dir = text_shell_word(list->dir);
    check_table(findings, list->subscribers);
    check_table(findings, list->credentials);
    check_table(findings, list->aliases);
    check_table(findings, list->pauses);
    check_doubts(findings);
    const struct subscriber *admin = subscriber_with(list->subscribers, FLAG_ADMIN);
    int best = check_credentials(findings);
    int to_moderate = (int)config_number(list, "moderate.minlevel");
    check_reachable(findings, admin);
    if (!admin->address.s)
        findings_report(findings, "the list has no administrator",
                        text_format("ll-subchange --admin %s ADDRESS, then ll-credential", dir));
    else if (!best || best < config_number(list, "admin.minlevel"))
        findings_report(
            findings,
            text_format("no administrator has a credential of level %s (admin.minlevel) or more",
                        config_get(list, "admin.minlevel")),
            text_format("ll-credential %s %s METHOD; cookie is 3, password 5, skey 7 and gpg 9",
                        dir, text_shell_word(admin->address.s)));
    else if (to_moderate > LEVEL_COOKIE && best < to_moderate)
        output_print("note: no administrator can approve held mail, which needs level %d "
                     "(moderate.minlevel)\n    fix: ll-credential %s %s %s\n",
                     to_moderate, dir, text_shell_word(admin->address.s),
                     to_moderate > method_standard_level("password") ? "gpg KEYFILE" : "password");
    transaction_commit(list->txn);
}
