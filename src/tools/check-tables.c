/* Checking the tables, their indexes, and that someone can administer the list. */

#include "tools/findings.h"

#include "auth/plugin.h"
#include "base/pool.h"
#include "base/record.h"
#include "chain/paths.h"
#include "list/config.h"
#include "list/method.h"

static bool index_is_complete(struct table *table)
{
    struct table_cursor cursor = table_start(table);
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark))
        if (!table_get(table, row_address(row)).len)
            return false;
    return true;
}

static void check_table(struct checkup *checkup, struct table *table)
{
    const char *path = list_path(checkup->list, "%s", table->name);
    if (!index_is_complete(table) && checkup_mend(checkup, text_format("%s.cdb: damaged", path)))
        table_rebuild(table);
    struct remark remark;
    size_t mark = pool_mark();
    for (struct slice remarks = table->index.remarks; index_next_remark(&remarks, &remark);
         pool_release(mark))
        checkup_report(checkup,
                       text_format("%s:%zu: %.*s", path, remark.line, SLICE_ARG(remark.problem)),
                       "correct or delete the line");
}

static bool is_sound(struct checkup *checkup, struct transaction *txn, struct slice address,
                     const char *method)
{
    const char *problem =
        method_plugin(method) ? NULL : text_format("there is no plugin ll-auth-%s", method);
    if (!problem && method_standard_level(method) > LEVEL_COOKIE)
        problem = record_get(plugin_audit(checkup->list, method, address.s,
                                          credential_data(&txn->credentials, address, method)),
                             "problem");
    if (problem)
        checkup_report(
            checkup,
            list_path(checkup->list, "credentials: %s, %s: %s", address.s, method, problem),
            "set it anew or remove it with ll-credential");
    return !problem;
}

/*
 * Returns the highest level that an administrator can reach. Asking a plugin takes a process, so
 * of other subscribers' credentials only keys are tried.
 */
static int check_credentials(struct checkup *checkup, struct transaction *txn)
{
    struct table_cursor cursor = table_start(&txn->credentials);
    struct credential credential;
    struct subscriber holder;
    struct map orphans = {0};
    int best = 0;
    size_t mark = pool_mark();
    for (struct slice row; table_next(&cursor, &row); pool_release(mark)) {
        row_read_credential(row, &credential);
        const char *method = text_lower(credential.method);
        if (!subscriber_find(&txn->subscribers, credential.address, &holder))
            map_set(&orphans, credential.address, SLICE(""));
        else if ((holder.flags & FLAG_ADMIN || !strcmp(method, "gpg") || !method_exists(method)) &&
                 is_sound(checkup, txn, holder.address, method) && holder.flags & FLAG_ADMIN &&
                 plugin_level(method) > best)
            best = plugin_level(method);
    }
    for (size_t i = 0; i < orphans.count; i++)
        if (checkup_mend(checkup, list_path(checkup->list, "credentials: %s is not subscribed",
                                            map_key(&orphans, i).s))) {
            table_put(&txn->credentials, map_key(&orphans, i), SLICE(""));
            transaction_log(txn, text_format("credential --remove %s", map_key(&orphans, i).s), "");
        }
    map_free(&orphans);
    return best;
}

void checkup_tables(struct checkup *checkup)
{
    struct list *list = checkup->list;
    struct transaction *txn = transaction_begin_on_shell(list);
    const char *dir = workflow_quote(list->dir);
    check_table(checkup, &txn->subscribers);
    check_table(checkup, &txn->credentials);
    const struct subscriber *admin = subscriber_admins(&txn->subscribers);
    int best = check_credentials(checkup, txn),
        to_moderate = (int)config_number(list, "moderate.minlevel");
    if (!admin->address.s)
        checkup_report(checkup, "the list has no administrator",
                       text_format("ll-subchange --admin %s ADDRESS, then ll-credential", dir));
    else if (!best || best < config_number(list, "admin.minlevel"))
        checkup_report(
            checkup,
            text_format("no administrator has a credential of level %s (admin.minlevel) or more",
                        config_get(list, "admin.minlevel")),
            text_format("ll-credential %s %s METHOD; cookie is 3, password 5, skey 7 and gpg 9",
                        dir, workflow_quote(admin->address.s)));
    else if (to_moderate > LEVEL_COOKIE && best < to_moderate)
        output_print("note: no administrator can approve held mail, which needs level %d "
                     "(moderate.minlevel)\n    fix: ll-credential %s %s %s\n",
                     to_moderate, dir, workflow_quote(admin->address.s),
                     to_moderate > method_standard_level("password") ? "gpg KEYFILE" : "password");
    transaction_commit(txn);
}
