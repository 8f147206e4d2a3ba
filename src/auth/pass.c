/* Passes. Here alone a step waits for PROG instead of becoming it: it must see how that ends. */

#include "auth/pass.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/process.h"
#include "base/record.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "list/state.h"

static const char *pass_path(struct step *step)
{
    return state_path(
        step->list, "passes",
        text_format("%s %s", step_id(step), text_lower(slice_of(process_variable("RECIPIENT")))));
}

static _Noreturn void use(struct step *step, const char *path)
{
    int fd = file_claim(list_path(step->list, "%s", path));
    if (fd < 0)
        die(EXIT_TEMPORARY, "another delivery is going on with this message; try again later");
    struct slice pass = file_map(fd, path);
    if (record_get(pass, "exit")) /* the same answer as then, so that later lines fare the same */
        exit((int)record_number(pass, "exit"));

    environment_restore(pass);
    int status = process_run(step->next, record_body(pass));
    if (dotfile_fate(status) == FATE_DEFERRED)
        exit(status < 256 ? status : EXIT_TEMPORARY);
    struct transaction *txn = step_transaction(step);
    transaction_write(txn, path, slice_of(text_format("exit %d\n", status)));
    transaction_commit(txn);
    exit(status);
}

void pass_honour(struct step *step, struct transaction *txn, int level)
{
    const char *path = pass_path(step);
    struct slice pass;
    if (!file_map_path(list_path(step->list, "%s", path), &pass))
        return;
    struct slice data = credential_data(&txn->credentials, slice_of(step->author.address),
                                        record_string(pass, "LL_METHOD"));
    if (!record_get(pass, "exit") && (!data.len || record_number(pass, "LL_LEVEL") < level))
        return;
    transaction_commit(txn);
    use(step, path);
}

void pass_issue(struct step *step, struct transaction *txn, struct slice clean)
{
    const char *path = pass_path(step);
    stralloc record = {0};
    process_export("LL_ID", step_id(step));
    environment_save(&record);
    record_add_body(&record, clean);
    transaction_write(txn, path, text_keep(&record));
    transaction_log(txn, "spent a one-time proof", "");
    transaction_commit(txn);
    use(step, path);
}
